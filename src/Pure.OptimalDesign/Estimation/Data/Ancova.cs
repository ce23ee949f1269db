using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>
/// The regression of normal responses on dose as a factor and on covariates. Let W be the covariates' cross-products within the
/// doses, and D their means at each dose less their means over all subjects. The slopes β are those within the doses, and the
/// adjusted means ȳ − Dβ have the covariance σ² (diag(1/n) + DW⁻¹Dᵀ).
/// </summary>
internal sealed class Ancova
{
    private readonly Covariate[] covariates;

    /// <summary>For each coefficient, its covariate and which of that covariate's it is.</summary>
    private readonly (Covariate Covariate, int Column)[] terms;

    /// <summary>For each dose, its subjects.</summary>
    private readonly int[][] groups;

    private readonly Arm[] arms;
    private readonly Split response;
    private readonly Split[] columns;

    private Ancova(Arm[] given, Arm[] arms, IReadOnlyList<double> responses, Covariate[] covariates)
    {
        var places = Array.ConvertAll(given, arm => Array.BinarySearch(arms, arm));

        // Sorted by all that is known of a subject, so that the order of the rows cannot change a bit of the result.
        var sorted = Enumerable.Range(0, given.Length).OrderBy(i => places[i]).ThenBy(i => responses[i]);
        foreach (var covariate in covariates)
            sorted = sorted.ThenBy(i => covariate.Values[i]);
        groups = [.. sorted.GroupBy(i => places[i]).Select(group => group.ToArray())];
        this.arms = arms;
        this.covariates = covariates;
        terms = [.. covariates.SelectMany(one => Enumerable.Range(0, one.Width).Select(column => (one, column)))];
        response = SplitOf(i => responses[i]);
        columns = Array.ConvertAll(terms, term => SplitOf(i => term.Covariate.Entry(i, term.Column)));
    }

    /// <summary>The regression; or why the covariates allow none.</summary>
    public static Either<Error, Adjustment> Of(Arm[] given, IReadOnlyList<double> responses, Covariate[] covariates)
    {
        var arms = Arm.Distinct(given);
        return CovariateRules.Check(covariates, given.Length, arms.Length) is { } problem
            ? problem
            : new Ancova(given, arms, responses, covariates).Solve();
    }

    private Either<Error, Adjustment> Solve()
    {
        var sizes = Vector<double>.Build.Dense(groups.Length, i => groups[i].Length);

        // Each column is divided by its spread, so that no unit can overflow a square.
        var within = Matrix<double>.Build.DenseOfColumnVectors(columns.Select(column => column.Within / column.Spread));
        var between = Matrix<double>.Build.DenseOfColumnVectors(columns.Select(column => column.Between / column.Spread));
        var products = within.TransposeThisAndMultiply(within);
        var wholeSquares = products.Diagonal() + (sizes * between.PointwisePower(2));
        if (Confounding(products, wholeSquares) is { } problem)
            return problem;

        var factor = products.Cholesky();
        var slopes = factor.Solve(within.TransposeThisAndMultiply(response.Within));
        var residuals = response.Within - (within * slopes);
        var squares = residuals * residuals;
        var inverse = factor.Solve(Matrix<double>.Build.DenseIdentity(terms.Length));
        var ofSlopes = (between * inverse).TransposeAndMultiply(between);
        var unitCovariance = ((ofSlopes + ofSlopes.Transpose()) / 2) + Matrix<double>.Build.DenseOfDiagonalVector(1 / sizes);
        var means = response.Between + response.Mean - (between * slopes);
        var variance = squares / (sizes.Sum() - groups.Length - terms.Length);
        Coefficient CoefficientOf((Covariate Covariate, int Column) term, int j) =>
            new(
                term.Covariate.Name,
                term.Covariate.Term(term.Column),
                slopes[j] / columns[j].Spread,
                Math.Sqrt(variance * inverse[j, j]) / columns[j].Spread
            );
        Coefficient[] coefficients = [.. terms.Select(CoefficientOf)];
        if (Array.FindIndex(coefficients, one => !double.IsFinite(one.Value + one.StandardError)) is var tiny and >= 0)
            return terms[tiny].Covariate.Refusal("varies too little for its slope to be a number; give it in a smaller unit");
        return new Adjustment(arms, sizes.ToArray(), means.ToArray(), unitCovariance, squares, coefficients);
    }

    /// <summary>The first covariate that dose alone determines, or else the first that dose and the earlier ones do.</summary>
    private Problem? Confounding(Matrix<double> products, Vector<double> wholeSquares)
    {
        var first = 0;
        foreach (var covariate in covariates)
        {
            var width = covariate.Width;
            if (
                Dependence.First(products.SubMatrix(first, width, first, width), wholeSquares.SubVector(first, width)) is not null
            )
                return covariate.Refusal(
                    "is confounded with dose, so its effect cannot be told from that of the dose; leave it out"
                );
            first += width;
        }

        if (Dependence.First(products, wholeSquares) is not { } dependent)
            return null;
        var culprit = terms[dependent].Covariate;
        string[] earlier = [.. covariates.TakeWhile(one => !ReferenceEquals(one, culprit)).Select(one => one.Name)];
        return culprit.Refusal(
            $"is confounded with dose and {Words.Quoted(earlier)} together, so its effect cannot be told from theirs; leave one out"
        );
    }

    /// <summary>Differences from the first value are taken first, so that a large offset costs no digits.</summary>
    private Split SplitOf(Func<int, double> valueOf)
    {
        var origin = valueOf(groups[0][0]);
        var values = Array.ConvertAll(groups, group => Array.ConvertAll(group, i => valueOf(i) - origin));
        var means = Array.ConvertAll(values, group => group.Average());
        var overall = values.Sum(group => group.Sum()) / values.Sum(group => group.Length);
        return new(
            origin + overall,
            Vector<double>.Build.DenseOfArray(means) - overall,
            Vector<double>.Build.DenseOfEnumerable(values.SelectMany((group, g) => group.Select(value => value - means[g]))),
            Spread: values.Max(group => group.Max(Math.Abs))
        );
    }

    /// <summary>A variable as its mean, plus a part for each dose, plus a part for each subject.</summary>
    private sealed record Split(double Mean, Vector<double> Between, Vector<double> Within, double Spread);
}
