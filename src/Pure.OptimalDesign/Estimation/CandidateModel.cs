using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation;

/// <summary>What fitting one candidate needs of its formulas. It is immutable, and shared by all threads.</summary>
internal sealed class CandidateModel
{
    private CandidateModel(ResponseModel model, ModelTerms terms, int[] free, double[] start, bool[] lacksStart)
    {
        (Model, Free, LacksStart) = (model, free, lacksStart);
        Denominators = terms.Denominators() is [_, ..] denominators ? new([.. denominators], model.Order) : null;
        Low = Array.ConvertAll(free, j => model.Bounds[j]?.Low ?? double.NegativeInfinity);
        High = Array.ConvertAll(free, j => model.Bounds[j]?.High ?? double.PositiveInfinity);
        Start =
        [
            .. start.Select(
                (value, j) =>
                    Array.IndexOf(free, j) is var k and >= 0
                        ? Math.Clamp(value, Low[k], High[k])
                        : model.FixedAt[j - model.Common]
            ),
        ];

        var (loss, factors, size) = (terms.GroupLoss(), terms.InformationFactors(), terms.Curve.Graph.Datum(0));
        List<Term> newton = [loss],
            information = [];
        foreach (var j in free)
            newton.Add(terms.Derivative(loss, j));
        for (var i = 0; i < free.Length; i++)
        {
            for (var k = 0; k <= i; k++)
            {
                newton.Add(terms.Derivative(newton[1 + i], free[k]));
                var product = factors[free[i]] * factors[free[k]];
                information.Add(
                    size
                        * (
                            factors.Length > model.Order
                                ? product + (factors[model.Order + free[i]] * factors[model.Order + free[k]])
                                : product
                        )
                );
            }
        }

        (Loss, Information) = (new(newton, model.Order, data: 3), new([.. information, size], model.Order, data: 3));

        // A parameter is linear if the curve's slope in it depends neither on it nor on the other linear ones.
        var (linear, inCurve) = (new List<int>(), Array.FindAll(free, j => !terms.Derivative(terms.Curve, j).IsZero));
        bool Varies(int slopeIn, int with) => !terms.Derivative(terms.Derivative(terms.Curve, slopeIn), with).IsZero;
        foreach (var j in inCurve)
        {
            if (!Varies(j, j) && !linear.Exists(other => Varies(j, other)))
                linear.Add(j);
        }

        Nonlinear = [.. inCurve.Except(linear)];
        Linear = [.. linear.OrderBy(j => Array.Exists(Nonlinear, other => Varies(j, other)))];
        SteadyColumns = Linear.Count(j => !Array.Exists(Nonlinear, other => Varies(j, other)));
        var columns = new List<Term> { terms.Curve };
        foreach (var j in Linear)
            columns.Add(terms.Derivative(terms.Curve, j));
        Columns = new(columns, model.Order);
    }

    public ResponseModel Model { get; }

    /// <summary>The positions of the parameters that the candidate estimates.</summary>
    public int[] Free { get; }

    /// <summary>The bounds of those parameters.</summary>
    public double[] Low { get; }

    public double[] High { get; }

    /// <summary>All parameters: a start for the free ones, γ₀ for the others.</summary>
    public double[] Start { get; }

    /// <summary>For each parameter, whether its start is a mere placeholder.</summary>
    public bool[] LacksStart { get; }

    /// <summary>What the curve divides by, as far as it varies with the dose; null if it cannot have a pole.</summary>
    public Tape? Denominators { get; }

    /// <summary>The free parameters in which the curve is linear, those whose column never changes first.</summary>
    public int[] Linear { get; }

    /// <summary>The number of linear parameters whose column does not depend on the nonlinear ones.</summary>
    public int SteadyColumns { get; }

    public int[] Nonlinear { get; }

    /// <summary>A group's loss, its gradient in the free parameters, and the lower triangle of its Hessian.</summary>
    public Tape Loss { get; }

    /// <summary>
    /// The lower triangle of a group's expected information in the free parameters, times σ² if that is constant.
    /// </summary>
    public Tape Information { get; }

    /// <summary>The curve, then its derivative in each linear parameter.</summary>
    public Tape Columns { get; }

    /// <summary>The k of the AIC, which counts σ².</summary>
    public int Dimension => Free.Length + (Model.HasConstantVariance ? 1 : 0);

    /// <summary>
    /// The study's candidates, starting from the centre of the prior, or from <paramref name="fallback"/> where it has none.
    /// </summary>
    public static CandidateModel[] Of(Study study, double[]? fallback = null)
    {
        var (terms, start, lacksStart) = (new ModelTerms(study.Model), PriorRules.Centre(study), new bool[study.Model.Order]);
        foreach (var j in PriorRules.Lacking(study.Definition, study.Model).Select(study.Model.IndexOf))
            (start[j], lacksStart[j]) = (fallback?[j] ?? start[j], fallback is null);
        return
        [
            .. Enumerable
                .Range(0, study.Candidates.Count)
                .Select(s => new CandidateModel(
                    study.Model,
                    terms,
                    study.Candidates.Estimated(s, study.Model.Common),
                    start,
                    lacksStart
                )),
        ];
    }

    public bool Contains(CandidateModel other) => Array.TrueForAll(other.Free, j => Array.IndexOf(Free, j) >= 0);

    /// <summary>Whether free parameter number k has this value because a bound stopped it.</summary>
    public bool IsOnBound(int k, double value) => value <= Low[k] || value >= High[k];
}
