using System.Globalization;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>How the regenerated results were made, how well they agree with the printed ones, and the paper's errata.</summary>
internal static class Findings
{
    public const string Inference =
        "The paper defines the AIC as 2ℓ − 2d. In long simulations its fixed-weight columns are reproduced, but its AIC "
        + "columns are reproduced fully only by 4ℓ − 2d, with the log-likelihood doubled. That is our inference from the "
        + "numbers; the authors have not confirmed it. The product follows the definition unless a study sets "
        + "simulation.likelihood_scale.";

    public static Block[] Errata =>
        [
            new Heading("Errata"),
            new Table(
                "Errata",
                ["Where", "Printed", "Found"],
                [
                    [
                        "Section 4.1",
                        "The criterion does not depend on ϑ₁",
                        "It does, through the balance of bias and variance: at ϑ₁ = 1 the second dose of ξ*_A moves from 0.819 to 0.824",
                    ],
                    ["Section 4.1", "1.165 among the implemented doses", "1.665"],
                    ["Section 4.1", "The counts 16, 21, 30, 40, 43", "Efficient rounding gives 16, 21, 30, 41, 42"],
                    ["Section 4.2", "Priors for γ₂ and ϑ₂ on {3, 4, 5} and {5/6, 1, 7/6}", "The other way round"],
                    ["Section 4.2", "The weights of ξ*_C and ξ*_D", "Each set sums to 1.001, and is rescaled here"],
                    [
                        "Proof of Theorem 3.1",
                        "J(ξ*) + J(ξ_x) in the derivative of J",
                        "J(ξ_x) − J(ξ*); the theorem as stated is right",
                    ],
                ]
            ),
        ];

    public static Paragraph Introduction(PaperResults results) =>
        new(
            $"The designs and tables of {PaperProblem.Source}, as puredesign reproduce computes them with "
                + $"{Words.Count(results.Runs)} runs and the seed {results.Seed.ToString(CultureInfo.InvariantCulture)}. "
                + "The simulations use the designs as printed, with counts from efficient rounding; ξ₁ and ξ₂ are uniform on five "
                + "and nine doses. The paper states no bounds for its fits, so the catalogue's defaults apply."
        );

    /// <summary>What a table that stands alone needs to be read.</summary>
    public static Block[] Key(PaperResults results) => [Difference(results), new Paragraph(Inference)];

    public static Block[] Agreement(PaperResults results) =>
        [
            new Heading("Agreement with the printed tables"),
            Table.Of(
                "Agreement with Tables 5 to 8",
                ColumnAgreement.Of(results),
                ("Estimator", column => ErrorTable.Label(column.Estimator)),
                ("Log-likelihood", column => column.LikelihoodScale == 1 ? "as defined" : "doubled (our inference)"),
                ("Cells", column => Cell.Count(column.Cells)),
                ("With z from −3 to 3", column => Cell.Count(column.WithinThree)),
                ("Printed over regenerated, mean", column => Cell.Fixed(column.MeanRatio, 2))
            ),
            .. Key(results),
            .. Failures(results),
        ];

    private static Paragraph Difference(PaperResults results) =>
        new(
            "z is the regenerated figure less the printed one, in standard errors of that difference. It allows for the "
                + $"{Words.Count(results.Runs)} runs here and for the paper's own {Words.Count(PaperProblem.Runs)}, whose squared "
                + "errors are taken to vary as much as ours. Cells with the same truth share random numbers, so their z are not "
                + "independent."
        );

    private static IEnumerable<Block> Failures(PaperResults results)
    {
        var cells = results.Problems.SelectMany(problem => problem.AsDefined).Select(cell => cell.Simulated).ToArray();
        if (cells.Max(cell => cell.Incomplete) is var incomplete and > 0)
        {
            yield return new Paragraph(
                $"In up to {Words.Count(incomplete, "trial")} of a cell some candidate had no estimate, and the others "
                    + $"shared its weight. In up to {Words.Count(cells.Max(cell => cell.Failed))} none had one; those are in "
                    + "no average."
            );
        }
    }
}
