using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation;

/// <summary>What a fit does beyond its study. It has value equality.</summary>
public sealed record FitRequest
{
    /// <summary>How the target's intervals are found.</summary>
    public IntervalMethod Interval { get; init; }
}

/// <summary>
/// Every candidate fitted to one set of data, and the averaged estimates of the target.
/// It has no value equality.
/// </summary>
public sealed record ModelFit
{
    internal ModelFit(Study study, Observations data, FitHeadline headline, FitRequest request)
    {
        Study = study;
        Data = data;
        Headline = headline;
        Request = request;
    }

    /// <summary>The study; if it gave no doses, with the range of the data.</summary>
    public Study Study { get; }

    /// <summary>The data.</summary>
    public Observations Data { get; }

    /// <summary>The test for any dose-response, if the study has one and the data allow it. Read it before any estimate.</summary>
    public Option<ContrastTest> Test { get; internal init; }

    /// <summary>What to report: the estimate, its limits and the curve, all from one estimator.</summary>
    public FitHeadline Headline { get; }

    /// <summary>For counts and for replicate binomial groups, their spread within doses.</summary>
    public Option<Dispersion> Dispersion { get; internal init; }

    /// <summary>The fits, in the study's order of candidates.</summary>
    public Arr<CandidateFit> Candidates { get; internal init; }

    /// <summary>The fixed-weight, smooth AIC and AIC selection estimates, as far as they exist.</summary>
    public Arr<AveragedEstimate> Estimates { get; internal init; }

    /// <summary>The 95% interval for each of those estimators, as far as it exists; by default, even without an estimate.</summary>
    public Arr<TargetInterval> Intervals { get; internal init; }

    /// <summary>For a benchmark dose, its one-sided 95% lower limit: the BMDL.</summary>
    public Option<double> LowerLimit { get; internal init; }

    /// <summary>The averaged curve at each dose of the data; beyond 2,000 doses, at 50 groups of neighbouring ones.</summary>
    public Arr<FittedDose> Curve { get; internal init; }

    /// <summary>What a reader should know before trusting the numbers.</summary>
    public Arr<Notice> Notices { get; internal init; }

    /// <summary>The text of each of <see cref="Notices"/>.</summary>
    public Arr<string> Warnings => Notice.Texts(Notices);

    internal FitRequest Request { get; }

    /// <summary>How a target below the range was told from one above it; null if it can only lie above.</summary>
    internal TargetSides? Sides { get; init; }

    /// <summary>The warnings that cast doubt on the headline itself.</summary>
    internal Notice[] HeadlineNotices => Array.FindAll(Notices.ToArray(), DoubtsHeadline);

    internal TargetInterval? IntervalOf(Estimator estimator) =>
        Array.Find(Intervals.ToArray(), interval => interval.Estimator == estimator);

    private bool DoubtsHeadline(Notice notice) =>
        notice.Kind switch
        {
            NoticeCode.RejectedWeights or NoticeCode.FixedByShape or NoticeCode.LackOfFit or NoticeCode.Overdispersion => true,
            NoticeCode.NoTarget => Headline.Estimate.IsSome && Candidates.ToArray().MinBy(one => one.Aic)!.Estimate.IsNone,
            _ => false,
        };
}

/// <summary>One candidate at its maximum likelihood within the bounds. It has no value equality.</summary>
public sealed record CandidateFit
{
    internal CandidateFit(Candidate candidate, ModelCurve curve) => (Candidate, Curve) = (candidate, curve);

    /// <summary>The candidate, with its fixed weight.</summary>
    public Candidate Candidate { get; }

    /// <summary>The parameters that it estimates.</summary>
    public Arr<ParameterEstimate> Parameters { get; internal init; }

    /// <summary>For a constant variance, the residual sum of squares over its degrees of freedom.</summary>
    public Option<double> ResidualVariance { get; internal init; }

    /// <summary>ℓ, with all its constants.</summary>
    public double LogLikelihood { get; internal init; }

    /// <summary>−2ℓ + 2k, lower being better; k counts σ².</summary>
    public double Aic { get; internal init; }

    /// <summary>The smooth AIC weight, equation (3.7), among the candidates that have an estimate; among all if none has.</summary>
    public double AicWeight { get; internal init; }

    /// <summary>Its share in the tempered average, if the study has that estimator and these data give it an estimate.</summary>
    public Option<double> TemperedWeight { get; internal init; }

    /// <summary>Its estimate of the target, if the study has one, the fit converged and the fitted curve has one.</summary>
    public Option<double> Estimate { get; internal init; }

    /// <summary>The standard error of that estimate, as if this candidate were known to be right.</summary>
    public Option<double> StandardError { get; internal init; }

    /// <summary>Its test against a mean for each dose, if the data allow one.</summary>
    public Option<LackOfFit> LackOfFit { get; internal init; }

    /// <summary>Where only the curves with a significant contrast count, whether this is one.</summary>
    public Option<bool> IsSignificant { get; internal init; }

    /// <summary>Where its target lies, if that is a dose and it has no estimate.</summary>
    internal TargetSide Side { get; init; }

    /// <summary>Whether it tends to a limiting curve, whose target is its estimate.</summary>
    internal bool IsLimiting { get; init; }

    /// <summary>The fitted curve, with its fixed parameters too.</summary>
    internal ModelCurve Curve { get; }

    /// <summary>Whether the fit ended at a maximum, and not because it ran out of steps.</summary>
    internal bool HasConverged { get; init; }
}

/// <summary>One estimated parameter. It has value equality.</summary>
public sealed record ParameterEstimate
{
    internal ParameterEstimate(string name, double value, Option<double> standardError, bool isOnBound) =>
        (Name, Value, StandardError, IsOnBound) = (name, value, standardError, isOnBound);

    /// <summary>The parameter's name.</summary>
    public string Name { get; }

    /// <summary>Its estimate.</summary>
    public double Value { get; }

    /// <summary>From the expected information; none if that is singular.</summary>
    public Option<double> StandardError { get; }

    /// <summary>Whether the estimate lies on a bound.</summary>
    public bool IsOnBound { get; }
}

/// <summary>An estimate of the target from all candidates. It has value equality.</summary>
public sealed record AveragedEstimate
{
    internal AveragedEstimate(Estimator estimator, double value, Option<double> standardError, Option<Interval> interval) =>
        (Estimator, Value, StandardError, Interval) = (estimator, value, standardError, interval);

    /// <summary>How the candidates were combined.</summary>
    public Estimator Estimator { get; }

    /// <summary>The estimate.</summary>
    public double Value { get; }

    /// <summary>A standard error that allows for the uncertainty about the model (Buckland, Burnham and Augustin 1997).</summary>
    public Option<double> StandardError { get; }

    /// <summary>The ends of its 95% interval; <see cref="ModelFit.Intervals"/> says whether they are open.</summary>
    public Option<Interval> Interval { get; }
}
