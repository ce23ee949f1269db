using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Figures;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>What the pages say and draw of a study's curves, for each kind of <see cref="CurveSet"/>.</summary>
internal abstract class CurveSetText
{
    /// <summary>The curve whose parameters D-optimality is about.</summary>
    public abstract string Estimated { get; }

    /// <summary>For a protocol: the sentences on the true curve.</summary>
    public abstract string Assumed { get; }

    /// <summary>For a protocol: the end of the sentence on the analysis, which names the fitted curves with all that a fit needs.</summary>
    /// <param name="weight">What to say of each candidate's weight; empty for nothing.</param>
    public abstract string Fitted(Func<int, string> weight);

    /// <summary>Each kind is registered here.</summary>
    public static CurveSetText Of(Study study) =>
        study.Form.Match<CurveSetText>(nested: () => new Nested(study), separate: () => new Separate(study));

    /// <summary>The columns that give a curve and its parameters in each row.</summary>
    public abstract IEnumerable<(string, Func<int, Cell>)> Parameters(Func<int, ModelCurve> curve);

    /// <summary>The columns that tell the atoms of a prior apart.</summary>
    public abstract IEnumerable<(string, Func<int, Cell>)> Differences(Prior prior);

    /// <summary>Any figure of the candidates of <see cref="CurveSet.Typical"/>, with the doses of a design.</summary>
    public abstract Block[] Candidates(OptimalDesign result, ModelCurve[] typical);

    private static string WithDetails(string name, params string[] details) =>
        Words.Quote(name) + AssumptionText.InBrackets(details);

    private static string Bounds(ResponseModel model) =>
        Words.List(
            from j in Enumerable.Range(0, model.Order)
            let bounds = model.Bounds[j]
            where bounds is not null
            select $"{model.Names[j]} from {Words.Number(bounds.Low)} to {Words.Number(bounds.High)}"
        );

    private sealed class Nested(Study study) : CurveSetText
    {
        public override string Estimated => "the model";

        public override string Assumed => AssumptionText.OfWideModel(study);

        public override string Fitted(Func<int, string> weight)
        {
            string Described(Candidate one, int s) =>
                WithDetails(
                    study.CurveSet.TitleOf(s),
                    one.Estimates.Count == 0 ? "" : $"estimating {Words.Series(one.Estimates.ToArray())}",
                    weight(s)
                );
            var models =
                study.Candidates.Count == 1
                    ? ""
                    : $", by fitting {Words.Series(study.Candidates.Candidates.ToArray().Select(Described))}";
            return models + (Bounds(study.Model) is { Length: > 0 } bounds ? $", with {bounds}" : "");
        }

        public override IEnumerable<(string, Func<int, Cell>)> Parameters(Func<int, ModelCurve> curve) =>
            study.Model.Names.Select((string, Func<int, Cell>) (name, j) => (name, row => Cell.Number(curve(row).Values[j], 6)));

        /// <summary>The values and the deviations in which some atoms differ.</summary>
        public override IEnumerable<(string, Func<int, Cell>)> Differences(Prior prior)
        {
            string[] names = [.. study.Model.Names, .. study.Nesting.OptionalNames.Select(name => $"{name} deviation")];
            var rows = Array.ConvertAll(prior.Atoms.ToArray(), double[] (atom) => [.. atom.Parameters, .. atom.Deviation]);
            return Enumerable
                .Range(0, names.Length)
                .Where(j => Array.Exists(rows, row => row[j] != rows[0][j]))
                .Select((string, Func<int, Cell>) (j) => (names[j], atom => Cell.Number(rows[atom][j], 5)));
        }

        public override Block[] Candidates(OptimalDesign result, ModelCurve[] typical) => CurveFigure.Candidates(result, typical);
    }

    private sealed class Separate(Study study) : CurveSetText
    {
        public override string Estimated => "the true curve";

        public override string Assumed => AssumptionText.OfSeparateCurves(study);

        public override string Fitted(Func<int, string> weight)
        {
            string Described(string name, int s)
            {
                var curve = StudyCurve.Named(study.Curves, name);
                return WithDetails(
                    name,
                    curve.Probability > 0 ? "" : AssumptionText.OfForm(study, curve),
                    Bounds(curve.Model),
                    weight(s)
                );
            }

            return $", by fitting {Words.Series(study.CurveSet.Titles.Select(Described))}";
        }

        public override IEnumerable<(string, Func<int, Cell>)> Parameters(Func<int, ModelCurve> curve)
        {
            static string Listed(ModelCurve one) =>
                Words.List(one.Values.Select((value, j) => $"{one.Model.Names[j]} = {Words.Number(value, 4)}"));
            return [("Curve", row => curve(row).Model.CurveName), ("Parameters", row => Listed(curve(row)))];
        }

        public override IEnumerable<(string, Func<int, Cell>)> Differences(Prior prior) =>
            Parameters(j => new(study.CurveOf(prior.Atoms[j]).Model, prior.Atoms[j].Parameters.ToArray()));

        public override Block[] Candidates(OptimalDesign result, ModelCurve[] typical) => [];
    }
}
