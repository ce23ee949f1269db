using System.Text.Json.Nodes;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>The keys that a result of optimize, evaluate or fit has now, and did not have in the first release.</summary>
internal static class NewerKeys
{
    /// <summary>The same result, changed in place to look like one of that release.</summary>
    public static JsonNode RemovedFrom(JsonNode result)
    {
        foreach (
            var key in (string[])
                ["checksum", "first_stage", "finite_sample", "intervals_open", "curve", "notices", "notices_checksum"]
        )
            result.AsObject().Remove(key);
        foreach (var key in (string[])["target_absent", "bounds", "weight_rule"])
            result["settings"]!.AsObject().Remove(key);
        result["product"]!.AsObject().Remove("methods");
        foreach (var design in (JsonNode?[])[result, .. result["designs"]?.AsArray() ?? []])
            design!["power"]?.AsObject().Remove("assurance");
        return result;
    }
}
