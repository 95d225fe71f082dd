using System.IO.Compression;
using System.IO.Hashing;
using System.Xml;

namespace LeastCore.Api.Files.Formats;

/// <summary>A zip archive whose parts are found by name in any letter case, and whose unpacked size is bounded.</summary>
internal sealed class Package : IDisposable
{
    private readonly ZipArchive _archive;
    private readonly Limits _limits;
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private long _openedBytes;

    /// <summary>No part yields more than the size that it declares, so the sum bounds the work before anything is unpacked.</summary>
    public Package(Stream stream, Limits limits)
    {
        _archive = new ZipArchive(stream, ZipArchiveMode.Read);
        _limits = limits;
        RequireSize(_archive.Entries.Sum(entry => entry.Length));
        foreach (ZipArchiveEntry entry in _archive.Entries)
            _parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
    }

    public IReadOnlyCollection<string> Names => _parts.Keys;

    public bool Has(string name) => _parts.ContainsKey(name);

    /// <summary>A part whose bytes match its checksum, since a changed digit would be read as readily as the right one.</summary>
    public Stream Open(string name)
    {
        // Any number of sheets can name the same part.
        ZipArchiveEntry part = _parts[name];
        _openedBytes += part.Length;
        RequireSize(_openedBytes);
        byte[] bytes = new byte[part.Length];
        using Stream packed = part.Open();
        packed.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == part.Crc32 ? new MemoryStream(bytes) : throw new InvalidDataException();
    }

    /// <summary>A document type is refused, and with it every entity that could expand or name another file.</summary>
    public XmlReader OpenXml(string name) => XmlReader.Create(
        Open(name), new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true, CloseInput = true });

    public void Dispose() => _archive.Dispose();

    private void RequireSize(long bytes)
    {
        if (bytes > _limits.JsonBytes)
            throw new TooLargeException("file", "bytes in the unpacked file", bytes, _limits.JsonBytes);
    }
}
