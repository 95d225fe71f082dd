#!/usr/bin/env python3
"""Writes a lot-sizing model with a switch for each shop: python3 joint_orders.py > shops-order-together.lp

Five shops order together. Each delivery costs a fee, and each pallet a week in store. The figures are made up. Needs PuLP 3.3.2 or later.
"""
import tempfile
from pathlib import Path

import pulp

DEMAND: dict[str, list[int]] = {  # pallets a week
    "Bakery": [4, 6, 5, 7],
    "Cafe": [2, 1, 3, 2],
    "Deli": [0, 5, 0, 6],
    "Grocer": [9, 8, 10, 9],
    "Kiosk": [1, 0, 1, 0],
}
DELIVERY_FEE: float = 120
STORAGE_FEE: float = 4


def build() -> pulp.LpProblem:
    model = pulp.LpProblem("joint_orders", pulp.LpMinimize)
    weeks = range(4)

    # The only addition to an ordinary model: a switch for each shop, with a prefix that no other variable has.
    member = {shop: model.add_variable(f"in_{shop}", cat="Binary") for shop in DEMAND}

    delivers = [model.add_variable(f"delivers_{week}", cat="Binary") for week in weeks]
    ordered = [model.add_variable(f"ordered_{week}", lowBound=0) for week in weeks]
    stock = [model.add_variable(f"stock_{week}", lowBound=0) for week in weeks]
    model += DELIVERY_FEE * pulp.lpSum(delivers) + STORAGE_FEE * pulp.lpSum(stock), "cost"

    for week in weeks:
        # Whatever a player brings, here its demand, is multiplied by its switch.
        demand = pulp.lpSum(DEMAND[shop][week] * member[shop] for shop in DEMAND)
        carried = stock[week - 1] if week > 0 else 0
        model += carried + ordered[week] - stock[week] == demand, f"balance_{week}"

        # The big coefficient is no bigger than it must be: all that is still to be used.
        most = sum(sum(pallets[week:]) for pallets in DEMAND.values())
        model += ordered[week] <= most * delivers[week], f"delivery_{week}"
    return model


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.lp")
        build().writeLP(str(path))
        print(path.read_text(), end="")
