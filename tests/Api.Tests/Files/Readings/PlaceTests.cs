using LeastCore.Api.Games.Networks;
using static LeastCore.Api.Tests.Files.Readings.Importing;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>Coordinates as people have them.</summary>
public sealed class PlaceTests
{
    private const string Routing = "type=routing";
    private const string Towns = "Name,Lat,Lon / Depot,52.1,4.5 / Mill,52.3,4.2 / Inn,52.25,4.75";

    [Theory]
    [InlineData("Name;Lat;Lon / Depot;52.5 N;1.25 W / Mill;33.75°S;18° E / Inn;N 0,5;-0.125")]
    [InlineData("Name;Lat;Lon / Depot;52°30'N;1° 15′ W / Mill;-33°45';18°0'0\"E / Inn;0°30'00″N;0°07'30''W")]
    [InlineData("Name,Lat,NS,Lon,EW / Depot,52.5,N,1.25,W / Mill,33.75,S,18,E / Inn,0.5,N,0.125,W")]
    [InlineData("Lon, Lat, Name / 1.25 W, 52.5 N, Depot / 18 E, 33.75 S, Mill / 0.125 W, 0.5 N, Inn")]
    public async Task Degrees_may_have_hemispheres_and_minutes(string file) =>
        Assert.Equal([[52.5, -1.25], [-33.75, 18], [0.5, -0.125]], await Points(Routing, file));

    [Fact]
    public async Task Columns_of_hemispheres_are_not_reported_as_left_out()
    {
        var file = await Read(Routing, "Name,Lat,NS,Lon,EW / Depot,52.5,N,1.25,W / Mill,33.75,S,18,E / Inn,0.5,N,0.125,W");

        Assert.Empty(file.Reading.LeftOut);
    }

    [Theory]
    [InlineData("52.5 W")]
    [InlineData("-52.5 S")]
    [InlineData("52°61'N")]
    [InlineData("91° N")]
    public async Task A_latitude_that_cannot_be_is_refused_by_its_cell(string latitude)
    {
        var refusal = await Refusal(Routing, $"Name;Lat;Lon / Depot;52.5;1 / Mill;{latitude};2 / Inn;51;3");

        Assert.Equal(["row 3, column 2"], refusal.Errors!.Keys);
    }

    [Theory]
    [InlineData("Quay,0,0")]
    [InlineData("Quay,4.7,52.2")]
    [InlineData("Quay,-52.2,4.7")]
    [InlineData("Back to depot,52.1,4.5")]
    public async Task A_stray_place_is_asked(string row)
    {
        Assert.Equal(["5"], (await Refusal(Routing, $"{Towns} / {row}")).Choices()["ignoreRows"]);
        Assert.Equal(4, (await Points($"{Routing}&keepRows=5", $"{Towns} / {row}")).Length);
    }

    [Theory]
    [InlineData("Quay,40.4,-3.7")]
    [InlineData("Next door,52.1,4.5")]
    public async Task A_place_may_be_far_or_beside_the_depot(string row) =>
        Assert.Equal(4, (await Points(Routing, $"{Towns} / {row}")).Length);

    [Fact]
    public async Task An_x_and_a_y_that_look_like_degrees_are_asked()
    {
        const string File = "Name,X,Y / Depot,4.512,52.103 / Mill,4.204,52.306 / Inn,4.751,52.251";

        Assert.Equal(["degrees", "points"], (await Refusal(Routing, File)).Choices()["placeLayout"]);
        double[][] onEarth = await Points($"{Routing}&placeLayout=degrees", File);
        double[][] onPlane = await Points($"{Routing}&placeLayout=points", File);
        Assert.Equal([52.103, 4.512], onEarth[0]);
        Assert.Equal([4.512, 52.103], onPlane[0]);
    }

    private static async Task<double[][]> Points(string query, string file) => ((NetworkSpec)(await Read(query, file)).Game).Points!;
}
