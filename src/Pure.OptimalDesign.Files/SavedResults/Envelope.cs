using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>What makes a result stand alone. It has no time, path or thread count in it, so a rerun gives the same bytes.</summary>
internal static class Envelope
{
    /// <summary>The commands whose results have claims to verify.</summary>
    public static string[] Commands => ["optimize", "evaluate", "fit", "simulate", "refine", "size", "plan"];

    public static string Wrap(string command, JsonObject body, Study? study, IEnumerable<Input> inputs)
    {
        var result = new JsonObject
        {
            ["format"] = Product.Format,
            ["command"] = command,
            ["product"] = new JsonObject
            {
                ["name"] = Product.Name,
                ["version"] = Product.Version,
                ["methods"] = (study?.Methods ?? Methods.Current).Number,
            },
        };
        foreach (var (key, value) in body.ToArray())
        {
            body.Remove(key);
            result[key] = value;
        }

        if (Commands.Contains(command))
            AddChecksums(result);
        result["inputs"] = JsonText.Array(
            inputs,
            input => new JsonObject { ["role"] = input.Role, ["sha256"] = Sha256(input.Bytes) }
        );
        if (study is null)
            return JsonText.InAscii(result);
        var json = StudyWriter.Json(study);
        (result["study_sha256"], result["study"]) = (Sha256(json), json);
        return JsonText.InAscii(result);
    }

    /// <summary>The digest of the study as it is embedded, whatever file it came from.</summary>
    public static string Sha256(Study study) => Sha256(StudyWriter.Json(study));

    public static string Sha256(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static string Sha256(JsonObject study) => Sha256(JsonText.Bytes(study));

    private static void AddChecksums(JsonObject result)
    {
        var asRead = (Element)JsonText.Parse(JsonText.Write(result), "");
        result[Checksum.Key] = Checksum.Of(asRead);
        result[Checksum.NoticesKey] = Checksum.OfNotices(asRead);
        if (result[DesignJson.ProfileKey] is { } profile)
            profile[Checksum.Key] = Checksum.OfProfile(asRead);
    }
}
