namespace Pure.OptimalDesign.Notices;

/// <summary>The notices on a design's arms, its criterion and its power.</summary>
internal static class DesignNotices
{
    private const string Floors = "doses.min_weight";

    /// <param name="listed">The name of a listed design; null for the optimal one.</param>
    /// <param name="digits">The digits that are left.</param>
    public static Notice LostDigits(string? listed, int digits) =>
        new(
            NoticeCode.LostDigits,
            listed is null ? null : $"designs.{listed}",
            $"{(listed is null ? "The optimal design" : $"The design {Words.Quote(listed)}")} is nearly singular: "
                + $"rounding may have left only {Words.Count(digits, "significant digit")} in its criterion, and fewer in its condition.",
            ("digits", digits)
        )
        {
            Subject = listed.AsOption(),
        };

    public static Notice NoPlacebo() =>
        new(
            NoticeCode.NoPlacebo,
            Floors,
            $"The design has no placebo group, so it relies on the curve for the response at dose 0. {Keeping(0)}"
        );

    public static Notice NoTopDose(double top) =>
        new(
            NoticeCode.NoTopDose,
            Floors,
            $"The design leaves out the top dose, {Words.Number(top)}, so it relies on the curve for the response there. {Keeping(top)}",
            ("dose", top)
        );

    public static Notice NearKink(double[] doses) =>
        new(
            NoticeCode.NearKink,
            key: null,
            $"At dose {Words.List(doses.Select(dose => Words.Number(dose)))} the design lies just beside a kink of the curve, where large-sample theory "
                + "does not hold, since the kink's place is estimated. Judge the design by simulation.",
            ("dose", doses[0])
        );

    public static Notice TinyArms(string[] doses, bool canRefine) =>
        new(
            NoticeCode.TinyArm,
            Floors,
            to =>
                $"The design has only one or two subjects at dose {Words.List(doses)}, and a dropout could leave nothing there. "
                + "doses.min_weight gives a dose a least share"
                + (canRefine ? $", and {to.Refine} keeps every arm at doses.min_subjects or more." : "."),
            ("arms", doses.Length)
        );

    /// <param name="wanted">The power that the study asks for.</param>
    /// <param name="power">The design's.</param>
    /// <param name="described">The design's in words.</param>
    /// <param name="canRefine">Whether refine takes the study.</param>
    public static Notice LowPower(double wanted, double power, string described, bool canRefine) =>
        new(
            NoticeCode.LowPower,
            "test.power",
            to =>
                $"The design has less power than test.power = {Words.Number(wanted)}: {described}. "
                + (
                    canRefine
                        ? $"{to.Refine} finds the best design that keeps it, and {to.Size} the n at which this one does."
                        : $"{to.Size} gives the n that it needs."
                ),
            ("wanted", wanted),
            ("power", power)
        );

    public static Notice TwoStagePower() =>
        new(
            NoticeCode.TwoStagePower,
            "test",
            "The power is that of both stages as one fixed design, and ignores the responses so far. "
                + "The test's level is not guaranteed when the doses depend on those responses."
        );

    private static string Keeping(double dose) =>
        $"To keep it, add {{ dose = {Words.Number(dose, 15)}, weight = 0.1 }} to {Floors}.";
}
