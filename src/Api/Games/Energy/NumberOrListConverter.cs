using System.Text.Json;
using System.Text.Json.Serialization;

namespace LeastCore.Api.Games.Energy;

/// <summary>Writes a list of one price as the number that it was given as.</summary>
internal sealed class NumberOrListConverter : JsonConverter<double[]>
{
    public override double[]? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number ? [reader.GetDouble()] : JsonSerializer.Deserialize<double[]>(ref reader, options);

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        if (value is [double only])
            writer.WriteNumberValue(only);
        else
            JsonSerializer.Serialize(writer, value, options);
    }
}
