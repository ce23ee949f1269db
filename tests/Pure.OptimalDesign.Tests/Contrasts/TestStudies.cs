using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>Small studies with a test.</summary>
internal static class TestStudies
{
    public const string Normal = "variance = 1",
        Binary = "family = 'binomial'",
        Poisson = "family = 'poisson'",
        Overdispersed = "family = 'negative-binomial'\ndispersion = 2",
        Uneven = "variance = 'sigma2 * (1 + x)'",
        LineModel = "model = { curve = 'a * x', sd = 1 }\n";

    public static readonly ExactDesign Ends = new(Arm.At([0, 4]), [15, 15]);

    public static Study OnRange(string keys) => Samples.Parse($"doses.range = [0, 4]\n{keys}");

    public static PlannedTest TestOnRange(string keys) => OnRange(keys).Planned();

    /// <summary>An Emax curve on four levels. Truth 0 is flat, and truths 1 to 3 are the shapes.</summary>
    public static Study Emax(string model, int n = 120, double baseline = -1, double effect = 1.2, int runs = 100)
    {
        var variance = model == Uneven ? ", sigma2 = 0.3" : "";
        string Truth(double emax, double ed50) =>
            FormattableString.Invariant($"{{ e0 = {baseline}, emax = {emax}, ed50 = {ed50}{variance} }}");
        return StudyFile
            .Parse(
                $$"""
                n = {{n}}
                doses.levels = [0, 1, 2, 4]
                target = { kind = 'ed', alpha = 0.5 }
                test = { alpha = 0.05 }
                designs.equal.doses = [0, 1, 2, 4]
                simulation = { runs = {{runs}}, truths = [{{Truth(0, 1)}}, {{Truth(effect, 0.1)}}, {{Truth(effect, 1)}}, {{Truth(
                    effect,
                    4
                )}}] }
                prior = {{Truth(effect, 1)}}
                [model]
                curve = 'emax'
                {{model}}
                """
            )
            .Ok();
    }

    public static Study Wanting(this Study study, double power, PowerOver over = PowerOver.Min) =>
        study.Changed(d => d with { Test = d.Test! with { Power = power, Over = over } });

    public static DesignPower ListedPower(this Study study) => ModelAveraging.Evaluate(study).Ok().Designs[0].Power.Present();

    public static PlannedTest Planned(this Study study) => PlannedTest.Of(study).Ok().Present();
}
