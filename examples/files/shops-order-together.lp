\* joint_orders *\
Minimize
cost: 120 delivers_0 + 120 delivers_1 + 120 delivers_2 + 120 delivers_3
 + 4 stock_0 + 4 stock_1 + 4 stock_2 + 4 stock_3
Subject To
balance_0: - 4 in_Bakery - 2 in_Cafe - 9 in_Grocer - in_Kiosk + ordered_0
 - stock_0 = 0
balance_1: - 6 in_Bakery - in_Cafe - 5 in_Deli - 8 in_Grocer + ordered_1
 + stock_0 - stock_1 = 0
balance_2: - 5 in_Bakery - 3 in_Cafe - 10 in_Grocer - in_Kiosk + ordered_2
 + stock_1 - stock_2 = 0
balance_3: - 7 in_Bakery - 2 in_Cafe - 6 in_Deli - 9 in_Grocer + ordered_3
 + stock_2 - stock_3 = 0
delivery_0: - 79 delivers_0 + ordered_0 <= 0
delivery_1: - 63 delivers_1 + ordered_1 <= 0
delivery_2: - 43 delivers_2 + ordered_2 <= 0
delivery_3: - 24 delivers_3 + ordered_3 <= 0
Binaries
delivers_0
delivers_1
delivers_2
delivers_3
in_Bakery
in_Cafe
in_Deli
in_Grocer
in_Kiosk
End
