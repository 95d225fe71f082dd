using System.Globalization;
using System.Text;
using System.Text.Json;
using LeastCore.Api.Common.Reading;

namespace LeastCore.Api.Tests.Reading;

/// <summary>The fast way through numbers, against System.Text.Json for the grammar and double.Parse for the bits.</summary>
public class NumberListTests
{
    private readonly Random _random = new(1);

    [Theory]
    [InlineData("0|-0|-0.0|0.0000001|99999999|100000000|-9999999|9999.999| 12345678|  12345678|\t7\r\n|7 ")]
    [InlineData("01|-01|00|1.|.5|-.5|-|--1|+1|1-|- 1|1.5.5|1..5|1 2|| |x12345678|1x|NaN|Infinity|1\u0000|\u00001|1/|1:|1é")]
    [InlineData("1e5|1E-5|1e+5|1.5e3 |1e|1e+|0.1e|1.e5|01e5|1e400|-1e400|1e-400|4.9e-324|1.7976931348623157e308")]
    [InlineData("9007199254740992|9007199254740993|9007199254740995|4503599627370496.5|4503599627370497.5|4503599627370496.501")]
    [InlineData("9999999999999999999|18446744073709551615|18446744073709551616|9223372036854776832|9223372036854776833")]
    [InlineData("0.9999999999999999999|0.0000000000000000001|0.18446744073709551617|123456789012345678901234567890")]
    public void Awkward_entries_are_read_or_refused_as_the_general_reader_does(string entries)
    {
        foreach (string entry in entries.Split('|'))
        {
            for (int before = 0; before < 36; before += 5)
            {
                string others = string.Concat(Enumerable.Repeat("3,", before));
                AssertAgrees(others + entry);
                AssertAgrees(others + entry + ",1234567.89");
            }
        }
    }

    [Fact]
    public void Any_short_run_of_symbols_is_read_or_refused_as_the_general_reader_does()
    {
        for (int repeat = 0; repeat < Effort.Cases(5_000, 500_000); repeat++)
        {
            string entry = new(_random.GetItems<char>("000123456789..- e", _random.Next(1, 11)));
            AssertAgrees($"1,22,333,4444,5.5,-6,7,{entry}");
        }
    }

    [Theory]
    [InlineData(",", 64)]
    [InlineData(", ", 1000)]
    [InlineData(" ,\r\n\t", 1 << 17)]
    public void A_long_list_has_the_same_bits_however_it_is_cut(string separator, int pieceBytes)
    {
        IEnumerable<string> entries = Enumerable.Range(0, Effort.Cases(30_000, 3_000_000)).Select(AnyNumber);
        AssertAgrees(string.Join(separator, entries), pieceBytes);
    }

    [Fact]
    public void A_fault_is_found_in_any_piece()
    {
        for (int place = 0; place < 100; place++)
        {
            foreach (string fault in (string[])["", "1x"])
                Assert.Null(Fast(string.Join(',', Enumerable.Range(0, 100).Select(i => i == place ? fault : "123")), pieceBytes: 32));
        }
    }

    private static void AssertAgrees(string list, int pieceBytes = 1000) => Assert.Equal(Bits(General(list)), Bits(Fast(list, pieceBytes)));

    private static long[]? Bits(double[]? numbers) => numbers?.Select(BitConverter.DoubleToInt64Bits).ToArray();

    private static double[]? Fast(string list, int pieceBytes) =>
        NumberList.Measure(Encoding.UTF8.GetBytes($"{list}], \"next\": [1, 2]"), pieceBytes)?.Parse();

    /// <summary>Null unless the list holds one or more finite numbers.</summary>
    private static double[]? General(string list)
    {
        try
        {
            JsonDocument.Parse($"[{list}]").Dispose();
        }
        catch (JsonException)
        {
            return null;
        }

        double[] numbers = [.. list.Split(',').Select(NumberOrNaN)];
        return numbers.All(double.IsFinite) ? numbers : null;
    }

    private static double NumberOrNaN(string entry) =>
        double.TryParse(entry, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    private string AnyNumber(int index)
    {
        double number = (_random.NextDouble() - 0.5) * Math.Pow(10, _random.Next(-6, 20));
        return number.ToString(index % 2 == 0 ? "R" : $"F{_random.Next(12)}", CultureInfo.InvariantCulture);
    }
}
