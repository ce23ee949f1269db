using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>What fitting one candidate needs of its formulas. It is immutable, and shared by all threads.</summary>
internal sealed class CompiledCandidate
{
    private readonly Lazy<Tape> targetSummand;
    private readonly Lazy<Tape> curve;
    private readonly Lazy<Tape> roundedCurve;

    private CompiledCandidate(CandidateModel source, ModelTerms terms, TargetTapes? target)
    {
        Source = source;
        Target = target;
        Low = Array.ConvertAll(Free, j => Model.Bounds[j]?.Low ?? double.NegativeInfinity);
        High = Array.ConvertAll(Free, j => Model.Bounds[j]?.High ?? double.PositiveInfinity);
        Denominators = terms.Denominators() is [_, ..] denominators ? new([.. denominators], Model.Order) : null;
        Loss = new(LossAndDerivatives(terms), Model.Order, GroupTerms.Count);
        targetSummand = new(() => SummandAndDerivatives(new(Model)));
        curve = new(() => CurveAndDerivatives(new(Model), Model.Order));
        roundedCurve = new(() => CurveAndDerivatives(new(Model, roundsKinks: true), Model.Order + 1));
        Kinked = Array.FindAll(Free, terms.HasKink);
        RoundedLoss =
            Kinked.Length > 0 ? new(LossAndDerivatives(new(Model, roundsKinks: true)), Model.Order + 1, GroupTerms.Count) : null;
        Information = new(ExpectedInformation(terms), Model.Order, GroupTerms.Count);

        var inCurve = Array.FindAll(Free, j => !terms.Derivative(terms.Curve, j).IsZero);
        var linear = terms.LinearParameters(inCurve);
        Nonlinear = [.. inCurve.Except(linear)];
        bool HasVaryingColumn(int j) => Array.Exists(Nonlinear, other => terms.SlopeVaries(j, other));
        Linear = [.. linear.OrderBy(HasVaryingColumn)];
        SteadyColumns = Linear.Count(j => !HasVaryingColumn(j));
        var columns = new List<Term> { terms.Curve };
        foreach (var j in Linear)
            columns.Add(terms.Derivative(terms.Curve, j));
        Columns = new(columns, Model.Order);
    }

    public CandidateModel Source { get; }

    /// <summary>Its name, as a message quotes it.</summary>
    public string Name => Words.Quote(Source.Candidate.Name);

    public ResponseModel Model => Source.Model;

    /// <summary>The positions of the parameters that the candidate estimates.</summary>
    public int[] Free => Source.Free;

    /// <summary>The lower bounds of those parameters.</summary>
    public double[] Low { get; }

    /// <summary>Their upper bounds.</summary>
    public double[] High { get; }

    /// <summary>Its target; null if the study has none.</summary>
    public TargetTapes? Target { get; }

    /// <summary>What the curve divides by, as far as it varies with the dose; null if it cannot have a pole.</summary>
    public Tape? Denominators { get; }

    /// <summary>The free parameters in which the curve is linear, those whose column never changes first.</summary>
    public int[] Linear { get; }

    /// <summary>The number of linear parameters whose column does not depend on the nonlinear ones.</summary>
    public int SteadyColumns { get; }

    public int[] Nonlinear { get; }

    /// <summary>The free parameters that move a kink of the curve.</summary>
    public int[] Kinked { get; }

    /// <summary>The free parameters of the curve: the least number of doses that can tell them apart.</summary>
    public int CurveParameters => Linear.Length + Nonlinear.Length;

    /// <summary>Whether bounds enclose every nonlinear parameter, so that a grid can cover them.</summary>
    public bool IsEnclosed => Array.TrueForAll(Nonlinear, j => Model.Bounds[j] is not null);

    /// <summary>A group's loss, its gradient in the free parameters, and the lower triangle of its Hessian.</summary>
    public Tape Loss { get; }

    /// <summary>The same with its kinks rounded, by as much as a last, further parameter says; null if it has none.</summary>
    public Tape? RoundedLoss { get; }

    /// <summary>The same for <see cref="TargetTapes.Summand"/>, which only intervals need.</summary>
    public Tape TargetSummand => targetSummand.Value;

    /// <summary>The same for the curve η, which only generalised least squares needs.</summary>
    public Tape Curve => curve.Value;

    /// <summary>That with its kinks rounded, as in <see cref="RoundedLoss"/>.</summary>
    public Tape RoundedCurve => roundedCurve.Value;

    /// <summary>The lower triangle of a group's expected information in the free parameters, times σ² if that is constant.</summary>
    public Tape Information { get; }

    /// <summary>The curve, then its derivative in each linear parameter.</summary>
    public Tape Columns { get; }

    /// <summary>Candidates of one model share its derivatives, and its target.</summary>
    public static CompiledCandidate[] Of(CandidateModel[] candidates)
    {
        var terms = SharedWork.Among(candidates, candidate => candidate.Model, model => new ModelTerms(model));
        var targets = SharedWork.Among(candidates, candidate => candidate.Target, target => new TargetTapes(target));
        return [.. candidates.Select((candidate, s) => new CompiledCandidate(candidate, terms[s]!, targets[s]))];
    }

    /// <summary>Whether free parameter number k has this value because a bound stopped it.</summary>
    public bool IsOnBound(int k, double value) => value <= Low[k] || value >= High[k];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasParameterOnBound(Fits fits, int trial)
    {
        for (var k = 0; k < Free.Length; k++)
        {
            if (IsOnBound(k, fits.Parameters[Free[k]].At(trial)))
                return true;
        }

        return false;
    }

    private List<Term> LossAndDerivatives(ModelTerms terms) => WithDerivatives(terms, terms.GroupLoss());

    private Tape CurveAndDerivatives(ModelTerms terms, int parameters) => new(WithDerivatives(terms, terms.Curve), parameters);

    private Tape SummandAndDerivatives(ModelTerms terms) =>
        new(WithDerivatives(terms, Target!.Function.SummandIn(terms)), Model.Order);

    private List<Term> WithDerivatives(ModelTerms terms, Term term)
    {
        List<Term> outputs = [term];
        foreach (var j in Free)
            outputs.Add(terms.Derivative(term, j));
        for (var i = 0; i < Free.Length; i++)
        {
            for (var k = 0; k <= i; k++)
                outputs.Add(terms.Derivative(outputs[1 + i], Free[k]));
        }

        return outputs;
    }

    /// <summary>The size comes last, so that even a candidate without free parameters has an output.</summary>
    private List<Term> ExpectedInformation(ModelTerms terms)
    {
        var factors = terms.InformationFactors();
        var size = terms.Group.Size;
        var outputs = new List<Term>();
        for (var i = 0; i < Free.Length; i++)
        {
            for (var k = 0; k <= i; k++)
            {
                var entry = factors[Free[i]] * factors[Free[k]];
                for (var start = Model.Order; start < factors.Length; start += Model.Order)
                    entry += factors[start + Free[i]] * factors[start + Free[k]];
                outputs.Add(size * entry);
            }
        }

        outputs.Add(size);
        return outputs;
    }
}
