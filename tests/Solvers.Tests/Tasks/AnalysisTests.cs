using LeastCore.Domain.Matroids;

namespace LeastCore.Solvers.Tests.Tasks;

public class AnalysisTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(60);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_table_has_the_properties_that_brute_force_finds(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        if (seed % 4 == 1)
            v = Brute.Tabulate(6, members => (members.Length * members.Length / 4) + (members is [0, 1] or [2, 3] ? seed % 3 * 1.5 : 0));
        (int S, int T)[] pairs = [.. Enumerable.Range(0, v.Length).SelectMany(s => Enumerable.Range(0, v.Length).Select(t => (s, t)))];
        TableGame game = Draw.Table(v, sense);

        GameAnalysis found = GameSolver.Analyse(game);

        Assert.Equal(pairs.All(p => v[p.S | p.T] + v[p.S & p.T] >= v[p.S] + v[p.T]), found.Supermodular.Holds);
        Assert.Equal(pairs.All(p => v[p.S | p.T] + v[p.S & p.T] <= v[p.S] + v[p.T]), found.Submodular.Holds);
        Assert.Equal(pairs.All(p => v[p.S | p.T] >= v[p.S]), found.Monotone.Holds);
        Assert.Equal(pairs.All(p => (p.S & p.T) != 0 || v[p.S | p.T] >= v[p.S] + v[p.T]), found.Superadditive.Holds);
        Assert.Equal(pairs.All(p => (p.S & p.T) != 0 || v[p.S | p.T] <= v[p.S] + v[p.T]), found.Subadditive.Holds);
        WitnessesAreTrue(game, found);
    }

    [Fact]
    public void A_large_structured_game_is_decided_by_its_type_and_by_witnesses()
    {
        double[] numbers = Draw.Reals(Draw.Numbers(Draw.Rng(1), 3000, 1, 50));
        var players = PlayerList.For(null, 3000, "");
        (Game Game, bool[] Holds)[] cases =
        [
            (new SchedulingGame(numbers, numbers), [true, false, true, true, false]),
            (new MatroidGame(players, numbers, LaminarMatroid.Uniform(3000, 700)), [false, true, true, false, true]),
            (new MatroidGame(players, numbers, LaminarMatroid.Uniform(3000, 3000)), [true, true, true, true, true]),
        ];
        foreach ((Game game, bool[] holds) in cases)
        {
            GameAnalysis found = GameSolver.Analyse(game);
            Assert.Equal<bool?>(holds.Cast<bool?>(), [
                found.Supermodular.Holds,
                found.Submodular.Holds,
                found.Monotone.Holds,
                found.Superadditive.Holds,
                found.Subadditive.Holds]);
            WitnessesAreTrue(game, found);
        }
    }

    private static void WitnessesAreTrue(Game game, GameAnalysis found)
    {
        (Property<StructureWitness> Property, int Sign)[] ofMarginals = [(found.Supermodular, 1), (found.Submodular, -1)];
        foreach ((Property<StructureWitness> property, int sign) in ofMarginals.Where(entry => entry.Property.Holds == false))
        {
            (Coalition s, int j, int k, _, _, _, _) = property.Witness!;
            Assert.True(sign * (Value(s, j, k) - Value(s, k) - Value(s, j) + Value(s)) < 0);
        }

        (Property<PairWitness> Property, int Sign)[] ofPairs = [(found.Superadditive, 1), (found.Subadditive, -1), (found.Monotone, 0)];
        foreach ((Property<PairWitness> property, int sign) in ofPairs.Where(entry => entry.Property.Holds == false))
        {
            (Coalition s, Coalition t, _, _, _) = property.Witness!;
            double gain = Value(s, [.. t.Members]) - Value(s);
            Assert.DoesNotContain(t.Members.ToArray(), s.Contains);
            Assert.True(sign == 0 ? gain < 0 : sign * (gain - Value(t)) < 0);
        }

        double Value(Coalition coalition, params int[] joining) => game.Value(Coalition.Of([.. coalition.Members, .. joining]));
    }
}
