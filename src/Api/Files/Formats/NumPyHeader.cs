using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Formats;

/// <summary>What a .npy file says of its array.</summary>
/// <param name="Element">NumPy's name for the element type, such as f8.</param>
/// <param name="IsBigEndian">Whether each element starts with its highest byte.</param>
/// <param name="Shape">The length of each side; none for a single number.</param>
/// <param name="IsByColumn">Whether a matrix is stored column by column.</param>
internal sealed partial record NumPyHeader(string Element, bool IsBigEndian, long[] Shape, bool IsByColumn)
{
    /// <summary>The signature and the version.</summary>
    public const int StartBytes = 8;

    private const int MostBytes = 1 << 16;
    private const int MostSidesShown = 32;

    /// <summary>Far more elements than any limit allows, and few enough that their bytes can be counted.</summary>
    private const double MostElements = 1e18;

    public static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public int ElementBytes => Element[1] - '0';

    public long Count { get; } = (long)Shape.Aggregate(1.0, (product, side) => Math.Min(product * side, MostElements));

    public string ShapeText => $"({string.Join(", ", Shape.Take(MostSidesShown))})";

    /// <summary>Reads on from the signature and the version, which are in <paramref name="start"/>, up to the first element.</summary>
    public static async Task<NumPyHeader> ReadAsync(Stream file, byte[] start, CancellationToken cancellation)
    {
        byte[] length = new byte[BytesOfLength(start)];
        await FillAsync(file, length, cancellation);
        byte[] header = new byte[LengthIn(length)];
        await FillAsync(file, header, cancellation);
        return Parse(header);
    }

    /// <summary>Reads from the signature up to the first element.</summary>
    public static NumPyHeader Read(Stream file)
    {
        byte[] start = new byte[StartBytes];
        file.ReadExactly(start);
        byte[] length = new byte[BytesOfLength(start)];
        file.ReadExactly(length);
        byte[] header = new byte[LengthIn(length)];
        file.ReadExactly(header);
        return Parse(header);
    }

    public static async ValueTask FillAsync(Stream file, Memory<byte> buffer, CancellationToken cancellation)
    {
        if (await file.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancellation) < buffer.Length)
            throw Import.Unreadable("The .npy file ends before its last value; it was cut short.");
    }

    private static int BytesOfLength(byte[] start) => start switch
    {
        [.., 1, 0] => 2,
        [.., 2 or 3, 0] => 4,
        _ => throw Import.Unreadable("The .npy file is not of version 1, 2 or 3; save it again with numpy.save."),
    };

    private static int LengthIn(byte[] bytes)
    {
        uint length = bytes.Length == 2 ? BinaryPrimitives.ReadUInt16LittleEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
        return length <= MostBytes ? (int)length : throw Damaged();
    }

    private static NumPyHeader Parse(byte[] bytes)
    {
        string header = Encoding.Latin1.GetString(bytes);
        if (Sides().Match(header) is not { Success: true } shape)
            throw Damaged();
        if (PlainNumbers().Match(header) is not { Success: true } element)
        {
            throw Import.Unreadable(
                "The .npy file holds objects, records, text or complex numbers; save plain numbers, such as values.astype(float).");
        }

        long[] sides = [.. shape.Groups["side"].Captures.Select(side => long.Parse(side.ValueSpan, CultureInfo.InvariantCulture))];
        return new NumPyHeader(element.Groups["element"].Value, element.Groups["order"].Value == ">", sides, ByColumn().IsMatch(header));
    }

    private static InvalidInputException Damaged() =>
        Import.Unreadable("The header of the .npy file is damaged; save it again with numpy.save.");

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*(?<side>[0-9]{1,18})(?![0-9])L?\s*,?)*\s*\)""")]
    private static partial Regex Sides();

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"](?<order>[<>|=]?)(?<element>f[248]|[iu][1248]|b1)['"]""")]
    private static partial Regex PlainNumbers();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*True""")]
    private static partial Regex ByColumn();
}
