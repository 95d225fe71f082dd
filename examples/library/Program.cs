using LeastCore.Domain.Games;
using LeastCore.Solvers;

string[] firms = ["Bakery", "Dairy", "Mill"];
double[] megawatts = [1, 2, 4];
double Load(Coalition group) => group.Members.ToArray().Sum(firm => megawatts[firm]);
double Bill(Coalition group) => 10 * Math.Pow(Load(group), 2);

var result = GameSolver.LeastCore(new FunctionGame(firms, Sense.Cost, Bill));
Console.WriteLine($"A penalty of {result.ExactValue} on leaving keeps all together ({result.Status}).");
Console.WriteLine(string.Join(", ", firms.Zip(result.Allocation, (firm, share) => $"{firm} pays {share:F2}")));
