using LeastCore.Domain.Programs;
using LeastCore.Domain.Programs.Files;

namespace LeastCore.Solvers.Tests.Games.Programs;

/// <summary>What a file means once read: its sense and constant; its variables as name[lower,upper]cost, ! if whole; its rows.</summary>
public sealed class ModelFileTests
{
    private const string Columns = "ROWS\n N cost\n E r\nCOLUMNS\n x cost 2 r 1\n";

    [Theory]
    [InlineData("min\n2x+3e1y -.5 z\nend", "Cost 0; x[0,inf]2 y[0,inf]30 z[0,inf]-0.5;")]
    [InlineData("\\* a comment *\\\r\nMAXIMISE\r\n obj: x + 4 + x - 1 \\ more\r\nEND\r\n", "Profit 3; x[0,inf]2;")]
    [InlineData("Maximize\n o: + x\n\\* constant term = -7.5 *\\\nEnd", "Profit -7.5; x[0,inf]1;")]
    [InlineData("Minimize obj: x Subject To c: x >= 1 End", "Cost 0; x[0,inf]1; 1<=1x<=inf")]
    [InlineData(
        "min\nobj:\ns.t.\nc_u(A)_:\n-1 t(A)\n+2\n t[B-1]\n<= -8\nend",
        "Cost 0; t(A)[0,inf]0 t[B-1][0,inf]0; -inf<=-1t(A)+2t[B-1]<=-8")]
    [InlineData(
        "min\nx\nst\n-2 <= x + 1 <= 5\n3 >= x\nx => 1\nx == 2\nend",
        "Cost 0; x[0,inf]1; -3<=1x<=4 -inf<=1x<=3 1<=1x<=inf 2<=1x<=2")]
    [InlineData("min\nx\nst\n c: >= -1\n d: x <= 1e30\nend", "Cost 0; x[0,inf]1; -1<=<=inf")]
    [InlineData(
        "min\nbounds\na free\n-inf<=b<=-1\nc=3\n4>=d\ne>=-Infinity\nend",
        "Cost 0; a[-inf,inf]0 b[-inf,-1]0 c[3,3]0 d[0,4]0 e[-inf,inf]0;")]
    [InlineData("min\nbounds\n1 <= a <= 1\nb free\nbin\n a b\ngen\n c\nsemi\nend", "Cost 0; a[1,1]0! b[0,1]0! c[0,inf]0!;")]
    [InlineData(
        "min\n 2 gen + end\nst\n gen + end >= 1\nBounds\n end <= 4\nGenerals\n gen\nEnd",
        "Cost 0; gen[0,inf]2! end[0,4]1; 1<=1gen+1end<=inf")]
    public void ReadsLp(string text, string meaning) => Assert.Equal(meaning, Describe(ModelFile.Read(text)));

    [Theory]
    [InlineData("NAME a model\n", null)]
    [InlineData("*SENSE:Maximize\nNAME\n", Sense.Profit)]
    [InlineData("OBJSENSE\n MAX\nNAME\n", Sense.Profit)]
    [InlineData("NAME\nOBJSENSE MAXIMIZE\n", Sense.Profit)]
    [InlineData("NAME\nOBJSENSE\nMIN\n", Sense.Cost)]
    public void Reads_each_way_to_state_the_sense(string start, Sense? sense) =>
        Assert.Equal(sense, ModelFile.Read($"{start}{Columns}ENDATA").Sense);

    [Theory]
    [InlineData("L", 3, "7<=1x<=10")]
    [InlineData("L", -3, "7<=1x<=10")]
    [InlineData("G", -3, "10<=1x<=13")]
    [InlineData("E", 3, "10<=1x<=13")]
    [InlineData("E", -3, "7<=1x<=10")]
    public void ReadsRanges(string kind, double range, string row) =>
        Assert.EndsWith(row, Describe(ModelFile.Read($"{Columns.Replace(" E ", $" {kind} ")}RHS\n r 10\nRANGES\n set r {range}\nENDATA")));

    [Theory]
    [InlineData(" UP b x 4", "[0,4]2;")]
    [InlineData(" UP x -4", "[-inf,-4]2;")]
    [InlineData(" LO b x -9\n UP b x -4", "[-9,-4]2;")]
    [InlineData(" FX b x 3", "[3,3]2;")]
    [InlineData(" FR x", "[-inf,inf]2;")]
    [InlineData(" MI b x", "[-inf,inf]2;")]
    [InlineData(" UP b x 4\n PL b x", "[0,inf]2;")]
    [InlineData(" BV b x", "[0,1]2!;")]
    [InlineData(" BV x 1", "[0,1]2!;")]
    [InlineData(" LI b x -1\n UI b x 10E20", "[-1,inf]2!;")]
    public void ReadsBounds(string bounds, string variable) =>
        Assert.Contains(variable, Describe(ModelFile.Read($"{Columns}BOUNDS\n{bounds}\nENDATA")));

    [Fact]
    public void A_marked_variable_is_binary_only_if_it_has_no_bound()
    {
        const string Marked = " m 'MARKER' 'INTORG'\n y r 1\n z r 1\n m 'MARKER' 'INTEND'\n";
        string text = $"{Columns}{Marked} w r 0 $ empty column\nBOUNDS\n LO b z 0\nENDATA";

        Assert.Contains("y[0,1]0! z[0,inf]0! w[0,inf]0;", Describe(ModelFile.Read(text)));
    }

    [Theory]
    [InlineData("NAME\n", -5)]
    [InlineData("* Problem:\n* Non-zeros:  2\nNAME\n", 5)]
    public void The_constant_has_the_sign_that_its_writer_meant(string start, double constant) =>
        Assert.Equal(constant, ModelFile.Read($"{start}{Columns}RHS\n set cost 5\nENDATA").Constant);

    [Fact]
    public void Fixed_columns_may_hold_names_with_spaces_and_objname_picks_among_free_rows()
    {
        const string text = """
            NAME
            OBJNAME
                my cost
            ROWS
             N  other
             N  my cost
             G  row 1
            COLUMNS
                town A    my cost            2.5   row 1                1
                town A    other                9
            RHS
                          row 1                4
            BOUNDS
             UP set 1     town A               7
            ENDATA
            """;

        Assert.Equal(" 0; town A[0,7]2.5; 4<=1town A<=inf", Describe(ModelFile.Read(text)));
    }

    [Theory]
    [InlineData("min\n x + [ x^2 ] / 2\nend", 2, "quadratic")]
    [InlineData("min\n x\nst\n x * y >= 1\nend", 4, "quadratic")]
    [InlineData("min\n x\nst\n c: b = 1 -> x >= 1\nend", 4, "indicator")]
    [InlineData("min\n x\nSOS\n s1: S1:: x:1\nend", 3, "special ordered")]
    [InlineData("min\n x\nSemi-Continuous\n x\nend", 3, "semi-continuous")]
    [InlineData("min\n x\nst\n x >= 0\nLazy Constraints\n x >= 1\nend", 5, "lazy")]
    [InlineData("min\n x\nmax\n y\nend", 3, "second objective")]
    [InlineData("ROWS\n N c\nCOLUMNS\n x c 1\nQUADOBJ\n x x 2\nENDATA", 5, "QUADOBJ")]
    [InlineData("ROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n SC b x 2\nENDATA", 6, "semi-continuous")]
    [InlineData("ROWS\n N c\nCOLUMNS\n s 'MARKER' 'SOSORG'\nENDATA", 4, "SOSORG")]
    public void Refuses_what_it_cannot_solve(string text, int line, string cause) => AssertRefused(text, line, cause, "unsupportedModel");

    [Theory]
    [InlineData("name,cost\nA,3", 1, "Minimize or Maximize")]
    [InlineData("min\n x\nst\n x >= 1\n", 4, "the closing End")]
    [InlineData("min\n x\nend\n y", 4, "End came before it")]
    [InlineData("min\n x y\nend", 2, "'y'")]
    [InlineData("min\n 2,5 x\nend", 2, "comma")]
    [InlineData("min\n 1.2.3 x\nend", 2, "'1.2.3'")]
    [InlineData("min\n nan x\nend", 2, "'nan'")]
    [InlineData("min\n 1e999 x\nend", 2, "Infinity")]
    [InlineData("min\n 1e16 x\nend", 2, "units")]
    [InlineData("min\n x\nst\n x >= 2 + y\n - z >= 1\nend", 4, "one number")]
    [InlineData("min\n x\nst\n 1 <= x >= 2\nend", 4, "same way")]
    [InlineData("min\n x\nst\n x >= inf\nend", 4, "infinite")]
    [InlineData("min\n x\nst\n x - 1e13 y <= 0\nend", 4, "too far apart")]
    [InlineData("min\n x\nst\n x - 1e-10 y <= 0\nend", 4, "too far apart")]
    [InlineData("min\n 2 gen + y\nBinaries\ngen\ny\nEnd", 4, "Rename it")]
    [InlineData("min\n x + y\nGenerals\n x\nBinarys\n y\nEnd", 5, "'Binarys'")]
    [InlineData("ROWS\n N c\nCOLUMNS\n x c 1\n", 4, "ENDATA")]
    [InlineData("ROWS\n N c\n L c\nENDATA", 3, "twice")]
    [InlineData("ROWS\n L r\nENDATA", 3, "no objective")]
    [InlineData("ROWS\n N c\nCOLUMNS\n x d 1\nENDATA", 4, "ROWS does not list")]
    [InlineData("ROWS\n N c\nCOLUMNS\n x c NaN\nENDATA", 4, "'NaN'")]
    [InlineData("ROWS\n N c\nCOLUMNS\n x c 1 c 2\nENDATA", 4, "second coefficient")]
    [InlineData("ROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n UP b y 2\nENDATA", 6, "COLUMNS does not list")]
    [InlineData("ROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n UP b x 2\n UP other x 3\nENDATA", 7, "second set")]
    [InlineData("ROWS\n N c\nCOLUMNS\n x c 1\nSCENARIOS\nENDATA", 5, "'SCENARIOS'")]
    [InlineData("*SENSE:Minimize\nOBJSENSE\n MAX\nENDATA", 3, "both")]
    public void Refuses_what_is_malformed(string text, int line, string cause) => AssertRefused(text, line, cause, "invalidModel");

    private static void AssertRefused(string text, int line, string cause, string code)
    {
        var error = Assert.Throws<InvalidInputException>(() => ModelFile.Read(text));
        Assert.StartsWith($"Line {line}: ", error.Message);
        Assert.Contains(cause, error.Message);
        Assert.Equal(code, error.Code);
    }

    private static string Describe(ModelFile file)
    {
        string[] names = [.. file.Variables.OrderBy(entry => entry.Value).Select(entry => entry.Key)];
        string variables = string.Join(' ', file.Model.Variables.Select(Variable));
        return $"{file.Sense} {Number(file.Constant)}; {variables}; {string.Join(' ', file.Model.Rows.Select(Row))}".TrimEnd();

        string Variable(ModelVariable v, int index) =>
            $"{names[index]}[{Number(v.Lower)},{Number(v.Upper)}]{v.Cost}{(v.IsWhole ? "!" : "")}";

        string Row(ModelRow row) => $"{Number(row.Lower)}<={string.Join('+', row.Terms.Select(Term))}<={Number(row.Upper)}";

        string Term(Term term) => $"{term.Coefficient}{names[term.Variable]}";

        static string Number(double number) => double.IsFinite(number) ? $"{number + 0.0}" : number > 0 ? "inf" : "-inf";
    }
}
