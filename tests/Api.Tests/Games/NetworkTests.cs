using System.Text.Json.Nodes;
using LeastCore.Api.Tests.Files;

namespace LeastCore.Api.Tests.Games;

public sealed class NetworkTests(TestService service) : IClassFixture<TestService>
{
    private const string Distances = "[[0,3,5,9],[3,0,4,7],[5,4,0,2],[9,7,2,0]]";
    private const string Explicit = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ";
    private const string Planar = "DIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\n";
    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData("km,Yard,A,B,C\nYard,0,3,5,9\nA,3,0,4,7\nB,5,4,0,2\nC,9,7,2,0")]
    [InlineData("Roads\n;A;B;C;Yard\nYard;3;5;9;-\nA;-;4;7;3\nB;4;-;2;5\nC;7;2;-;9")]
    [InlineData(",Yard,A,B,C\nYard,,,,\nA,3,,,\nB,5,4,,\nC,9,7,2,")]
    [InlineData(",Yard,A,B,C\nYard,0,3,5,9\nA,0,0,4,7\nB,0,0,0,2\nC,0,0,0,0")]
    [InlineData("Yard,A,B,C\n0,3,5,9\n3,0,4,7\n5,4,0,2\n9,7,2,0")]
    [InlineData("Yard A B C\nYard 0 3 5 9\nA 3 0 4 7\nB 5 4 0 2\nC 9 7 2 0")]
    [InlineData("Yard,0,3,5,9\nA,3,0,4,7\nB,5,4,0,2\nC,9,7,2,0")]
    [InlineData(",0,1,2,3\n0,0,3,5,9\n1,3,0,4,7\n2,5,4,0,2\n3,9,7,2,0")]
    [InlineData("0 3 5 9\n3 0 4 7\n5 4 0 2\n9 7 2 0")]
    [InlineData(Distances)]
    [InlineData("from,to,km\nYard,A,3\nB,Yard,5\nYard,C,9\nA,B,4\nA,C,7\nB,C,2\nC,B,2")]
    [InlineData("Yard,A,3\nYard,B,5\nYard,C,9\nA,B,4\nA,C,7\nB,C,2")]
    [InlineData(Explicit + "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n9999 3 5 9 3 9999 4 7\n5 4 9999 2 9 7 2 9999\nEOF")]
    [InlineData(Explicit + "UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 5 9 4 7 2")]
    [InlineData(Explicit + "LOWER_COL\nEDGE_WEIGHT_SECTION\n3 5 9 4 7 2")]
    [InlineData(Explicit + "LOWER_ROW\nEDGE_WEIGHT_SECTION\n3 5 4 9 7 2")]
    [InlineData(Explicit + "UPPER_COL\nEDGE_WEIGHT_SECTION\n3 5 4 9 7 2")]
    [InlineData(Explicit + "LOWER_ROW\nCOMMENT: Eilon et al\nEDGE_WEIGHT_SECTION\n3 5 9 4 7 2")]
    [InlineData(Explicit + "UPPER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 3 5 9 0 4 7 0 2 0")]
    [InlineData(Explicit + "LOWER_DIAG_ROW\r\nEDGE_WEIGHT_SECTION\r\n0 3 0 5 4 0 9 7 2 0")]
    public async Task Every_layout_gives_the_same_distances(string file)
    {
        Reply reply = await _client.Import("type=routing", file);

        Assert.Equal(Distances, reply.Game()["distances"]!.ToJsonString());
    }

    /// <summary>On the equator, GEO's 0.30 is half a degree, which is 55.66 km, and is rounded up.</summary>
    [Theory]
    [InlineData("EUC_2D", "1 1", 1)]
    [InlineData("EUC_2D", "1.5 2", 3)]
    [InlineData("CEIL_2D", "1 1", 2)]
    [InlineData("MAN_2D", "1.2 -2.4", 4)]
    [InlineData("MAX_2D", "1.2 -2.4", 2)]
    [InlineData("ATT", "10 0", 4)]
    [InlineData("GEO", "0 0.30", 56)]
    public async Task Each_metric_of_TSPLIB_rounds_by_its_own_rule(string metric, string point, double distance)
    {
        string file = $"DIMENSION: 3\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n1 0 0\n2 {point}\n3 9 9\nEOF";

        JsonNode game = (await _client.Import("type=spanningTree", file)).Game();

        Assert.Equal(distance, (double)game["distances"]![0]![1]!);
        Assert.Equal(3, game["points"]!.AsArray().Count);
    }

    [Fact]
    public async Task The_depot_moves_to_the_front_with_all_that_belongs_to_it()
    {
        const string File = "Stop,Longitude,Latitude,Demand\nA,11,49,2\nYard,12,48,\nB,13,50,3";

        Reply reply = await _client.Import("type=routing&depot=yard&capacity=4&costPerDistance=2", File);

        reply.Holds("""
            {"type":"routing","players":["A","B"],"points":[[48,12],[49,11],[50,13]],"metric":"greatCircle",
             "demands":[2,3],"capacity":4,"costPerDistance":2}
            """);
    }

    [Fact]
    public async Task Demands_beside_a_matrix_stay_with_their_rows()
    {
        Reply reply = await _client.Import("type=routing&capacity=9", "km,Yard,B,A,Demand\nYard,0,5,3,0\nA,3,4,0,7\nB,6,0,4,8");

        reply.Holds("""{"type":"routing","players":["B","A"],"distances":[[0,5,3],[6,0,4],[3,4,0]],"demands":[8,7],"capacity":9}""");
    }

    /// <summary>Alone the stops cost 10 and 20. Together they cost 20 in one vehicle, which saves each 5, and 30 in two.</summary>
    [Theory]
    [InlineData("", "-5")]
    [InlineData("CAPACITY : 7\nDEMAND_SECTION\n1 0\n2 3\n3 4\nDEPOT_SECTION\n1\n-1", "-5")]
    [InlineData("CAPACITY : 6\nDEMAND_SECTION\n1 0\n2 3\n3 4\nDEPOT_SECTION\n1\n-1", "0")]
    public async Task A_capacity_parts_the_tours(string fleet, string value)
    {
        Reply reply = await _client.Post("/v1/least-core/file?type=routing", Planar + fleet);

        Assert.Equal(value, (string)reply.Ok()["exactValue"]!);
    }

    [Theory]
    [InlineData("type=facility", "name,lat,lon\nDepot,48,11\nA,49,11\nB,50,12", "type", "routing")]
    [InlineData("type=routing", "name,lat,lon\nDepot,48,11\nA,148,11\nB,50,12", "row 3, column 2", "latitude")]
    [InlineData("type=routing", "name,x,y\nA,1,1\nDepot,0,0\nB,5,2", "depot", "'Depot'")]
    [InlineData("type=routing&depot=Z", "name,x,y\nA,1,1\nD,0,0\nB,5,2", "depot", "'Z'")]
    [InlineData("type=routing", "name,x,y,demand\nD,0,0,0\nA,1,1,3\nB,5,2,4", "capacity", "demandColumn=none")]
    [InlineData("type=routing&capacity=3", "name,x,y,demand\nD,0,0,0\nA,1,1,3\nB,5,2,4", "row 4, column 4", "capacity of 3")]
    [InlineData("type=routing", "D,48,11\nA,49,12\nB,50,13", "placeLayout", "latitude")]
    [InlineData("type=routing", "from,to,km\nD,A,1\nD,B,2", "file", "'A' and 'B'")]
    [InlineData("type=routing", "from,to,km\nD,A,1\nD,B,2\nA,B,-2", "row 4, column 3", "0 or more")]
    [InlineData("type=routing", "from,to,km\nD,A,1\nD,B,2\nA,B,2\nD,A,3", "row 5, column 3", "earlier row")]
    [InlineData("type=routing", Explicit + "UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 5 9 4 7", "line 5", "has 6")]
    [InlineData("type=routing", Planar + "SERVICE_TIME : 10", "line 7", "SERVICE_TIME")]
    public async Task A_doubtful_file_is_refused_by_its_entry(string query, string file, string path, string words) =>
        (await _client.Import(query, file)).IsProblem(400, path, words);

    [Theory]
    [InlineData("routing", """ "distances":[[0,1,2],[1,0,-1],[2,1,0]] """, "game.distances[1][2]", "0 or more")]
    [InlineData("routing", """ "distances":[[0,1,2],[1,0],[2,1,0]] """, "game.distances[1]", "3 rows")]
    [InlineData("routing", """ "points":[[0,0],[1,0],[2,1]],"demands":[1,5],"capacity":4 """, "game.demands[1]", "'2'")]
    [InlineData("routing", """ "points":[[0,0],[1,0],[2,1]],"demands":[1,5] """, "game.capacity", "both")]
    [InlineData("routing", """ "points":[[0,0],[1,0],[2,1]],"players":["D","A","B"] """, "game.players", "not a player")]
    [InlineData("routing", """ "points":[[0,0],[91,0],[2,1]],"metric":"greatCircle" """, "game.points[1][0]", "latitude")]
    [InlineData("routing", """ "points":[[0,0],[1,0],[2,1]],"distances":[[0,1,2],[1,0,1],[2,1,0]] """, "game.points", "both")]
    [InlineData("spanningTree", """ "distances":[[0,1,2],[1,0,1],[2,3,0]] """, "game.distances[2][1]", "symmetric")]
    public async Task A_faulty_game_is_refused_by_its_entry(string type, string fields, string path, string words) =>
        (await _client.Post("/v1/least-core", $$$"""{"game":{"type":"{{{type}}}",{{{fields}}}}}""")).IsProblem(400, path, words);
}
