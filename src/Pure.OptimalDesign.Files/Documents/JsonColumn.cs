using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Pure.OptimalDesign.Files.Documents;

/// <summary>A long list of numbers that is only to be written. A node for each number would take ten times the memory.</summary>
internal sealed class JsonColumn : JsonConverter<IReadOnlyList<double>>
{
    public static JsonNode? Of(IReadOnlyList<double> numbers)
    {
        var options = new JsonSerializerOptions { TypeInfoResolver = JsonTypeInfoResolver.Combine() };
        return JsonValue.Create(numbers, JsonMetadataServices.CreateValueInfo<IReadOnlyList<double>>(options, new JsonColumn()));
    }

    public override IReadOnlyList<double> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("JsonText reads all JSON.");

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<double> value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (var number in value)
            writer.WriteNumberValue(number);
        writer.WriteEndArray();
    }
}
