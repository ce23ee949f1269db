using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification;

/// <summary>What a saved result states about the power of one design, which is computed again.</summary>
/// <param name="Counts">The new subjects; null if there are too few for the design's doses.</param>
/// <param name="Rerun">The statement.</param>
internal sealed record PowerClaim(ExactDesign? Counts, Rerun<DesignPower?> Rerun)
{
    public static Either<Error, Check[]> Verify(PowerClaim[] claims, Study study, ExactDesign? allocated) =>
        PlannedTest.Of(study, allocated).Map(test => claims.SelectMany(claim => claim.Checks(test.OrNull())).ToArray());

    private Check[] Checks(PlannedTest? test) => Rerun.Compare(Counts is null ? null : test?.PowerOf(Counts));
}

/// <summary>A result of size, which is run again.</summary>
internal sealed record SizeClaims(Study Study, SizeRequest Request, Rerun<SampleSize> Rerun) : ResultClaims
{
    public override Either<Error, Check[]> Verify(RunOptions options) => Sizer.Run(Study, Request, options).Map(Rerun.Compare);
}
