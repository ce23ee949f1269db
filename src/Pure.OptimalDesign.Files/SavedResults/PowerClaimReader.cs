using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>Reads what a saved result claims about power and sample sizes; see <see cref="ClaimReader"/>.</summary>
internal static class PowerClaimReader
{
    /// <summary>The powers in a result of optimize or evaluate. With a test, a design that states none claims that it has none.</summary>
    public static PowerClaim[] Powers(Field root, Study study)
    {
        bool Claims(Field owner) => study.Definition.Test is not null || owner[PowerJson.PowerKey].IsPresent;
        ExactDesign? Rounded(Field listed) => StudyReader.ReadDesign(listed)?.Round(study.Definition.SampleSize ?? 0).OrNull();
        return
        [
            .. root["design"].IsPresent && Claims(root)
                ? [Claim(root, StudyReader.ReadCounts(root["design"]))]
                : Array.Empty<PowerClaim>(),
            .. root["designs"].Items().Where(Claims).Select(listed => Claim(listed, Rounded(listed))),
        ];
    }

    public static SizeClaims Size(Field root, Study study)
    {
        var request = new SizeRequest
        {
            Rmse = root["settings"]["rmse"].UnlessNull().Number(),
            Dropout = root["settings"]["dropout"].Required().Number() ?? 0,
            Stated = StatedOptimumReader.OfSize(root, study),
        };
        return new(study, request, ClaimReader.RerunOf<SampleSize>(root.Element!, PowerJson.Of));
    }

    private static PowerClaim Claim(Field owner, ExactDesign? counts)
    {
        var stated = new Dictionary<string, Element> { [PowerJson.PowerKey] = owner[PowerJson.PowerKey].Element ?? new(0, null) };
        var rerun = ClaimReader.RerunOf<DesignPower?>(
            new(0, stated),
            power => new() { [PowerJson.PowerKey] = PowerJson.Of(power) }
        );
        return new(counts, rerun with { Prefix = owner.Key.Length > 0 ? $"{owner.Key}." : "" });
    }
}
