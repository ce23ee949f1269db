namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on how a study's effect and test are read.</summary>
internal static class AssumptionNotices
{
    /// <param name="link">The link's name.</param>
    /// <param name="placebo">The rate that is implied on placebo, in words.</param>
    /// <param name="furthest">That at the largest effect.</param>
    public static Notice EffectScale(string link, string placebo, string furthest) =>
        new(
            NoticeCode.EffectScale,
            "effect.scale",
            $"The values under [effect] look like rates, but are read on the {link} scale: they mean {placebo} on placebo and {furthest} at the "
                + "largest effect. If they are rates, add scale = \"response\"; if not, scale = \"link\"."
        );

    public static Notice TargetScale(string link, double delta, string? ratio) =>
        new(
            NoticeCode.TargetScale,
            "target.scale",
            $"The effect is given in rates, but target.delta = {Words.Number(delta)} is read on the {link} scale{(ratio is null ? "" : $", as {ratio}")}. "
                + "If it is a difference of rates, add scale = \"response\" under [target]."
        );

    public static Notice BothDirections() =>
        new(
            NoticeCode.BothDirections,
            "test.direction",
            "Some true curves rise and some fall, so the test is two-sided, and finding harm counts as a success. To test one side, give test.direction."
        );

    /// <param name="key">The key of the prior.</param>
    /// <param name="how">What the power does instead, after "it"; null if it only ignores flat curves.</param>
    /// <param name="noEffect">The probability of those.</param>
    /// <param name="assurance">The chance of rejecting over the whole prior.</param>
    public static Notice PriorLeftOut(string key, string? how, double noEffect, Option<double> assurance)
    {
        string?[] omissions =
        [
            how,
            noEffect > 0 ? $"ignores a chance of {Words.Number(100 * noEffect, 3)}% that there is no effect" : null,
        ];
        var whole = assurance.IsSome
            ? $" Over the whole prior, the chance of a significant test is {Words.Percent((double)assurance)}; test.over = \"prior\" plans for that."
            : "";
        return new(
            NoticeCode.PriorLeftOut,
            key,
            $"The power leaves out part of the prior: it {Words.Series(omissions.OfType<string>())}.{whole}",
            ("no_effect", noEffect),
            ("assurance", assurance.IfNone(double.NaN))
        );
    }
}
