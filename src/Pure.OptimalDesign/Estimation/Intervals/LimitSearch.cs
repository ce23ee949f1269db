using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>One end of an interval.</summary>
/// <param name="Value">The end; that of the range, if it is open.</param>
/// <param name="IsOpen">Whether the data give this side no bound.</param>
internal sealed record Limit(double Value, bool IsOpen);

/// <summary>
/// Finds where a tail area equals a level, by secants within a bracket. It asks for one value at a time, so that many trials
/// can be served by one batch of fits. Its coordinate t grows outwards, away from the estimate.
/// </summary>
internal sealed class LimitSearch
{
    /// <summary>Until there is a bracket, a stride is at most this many times the one before.</summary>
    private const double MostGrowth = 4;

    /// <summary>A tail area that is this far inside its level, as a normal deviate, next to a hopeless one has jumped.</summary>
    private const double Jump = 0.1;

    /// <summary>A limit stands if the search from every start moves the tail area by less than so many tolerances.</summary>
    private const double Confirmed = 10;

    /// <summary>Enough for several bisections to the last digit. No search has been seen to need half of it.</summary>
    private const int MostProbes = 300;

    private static readonly double Clipped = -Special.NormalQuantile(100 * TailAreas.Hopeless);

    private readonly TargetAxis axis;
    private readonly ProfileEffort effort;

    /// <summary>1 for an upper limit, and −1 for a lower one.</summary>
    private readonly int outwards;

    /// <summary>The level as a normal deviate, outwards.</summary>
    private readonly double goal;

    /// <summary>The innermost and the outermost t.</summary>
    private readonly Interval ends;

    private Probe? inside,
        outside,
        previous;

    private double t;
    private int probes;

    /// <summary>The limit that the next probe is to confirm.</summary>
    private Limit? proposed;

    public LimitSearch(TargetAxis axis, double level, ProfileEffort effort)
    {
        this.axis = axis;
        this.effort = effort;
        outwards = level > 0.5 ? 1 : -1;
        goal = outwards * Special.NormalQuantile(level);
        ends = outwards > 0 ? axis.Ends : new(-axis.Ends.High, -axis.Ends.Low);
        t = Math.Clamp((outwards * axis.Centre) + (goal * axis.Step), ends.Low, ends.High);
    }

    /// <summary>Null until the search is over.</summary>
    public Limit? Result { get; private set; }

    /// <summary>The value whose tail area it needs next. It goes into a fit, so it is settled unless it ends the range.</summary>
    public double Next => t == ends.Low || t == ends.High ? Value : Settling.Within(Value, spread: Tolerance);

    public StartChoice Starts => proposed is null ? StartChoice.Nearby : StartChoice.Everywhere;

    private double Value => ValueAt(t);

    /// <summary>About how far a limit here may be off, in the units of the target.</summary>
    private double Tolerance => effort.Gap * Math.Abs(Value - ValueAt(t - axis.UnitAt(outwards * t)));

    /// <summary>Takes the tail area at <see cref="Next"/>, and whether a parameter's bound kept a fit from getting there.</summary>
    public void Take(double area, bool isStoppedByBound)
    {
        var deviate = Math.Clamp(outwards * Special.NormalQuantile(Math.Clamp(area, 0, 1)), -Clipped, Clipped);
        var probe = new Probe(t, deviate - goal, Math.Abs(deviate) == Clipped, isStoppedByBound);
        probes++;
        if (proposed is not null && !(probe.Gap < -Confirmed * effort.Gap))
        {
            Result = proposed;
            return;
        }

        // A better fit was found, so whatever was rejected further out must be tried again.
        if (proposed is not null)
            Reopen();
        if (probe.Gap > 0)
            outside = probe;
        else
            inside = probe;
        Advance(probe);
        previous = probe;
    }

    private void Reopen()
    {
        proposed = null;
        outside = null;
        previous = null;
    }

    private void Advance(Probe probe)
    {
        if (probe.Gap <= 0 && t == ends.High)
            Result = Open(t);
        else if (Math.Abs(probe.Gap) <= effort.Gap || (probe.Gap > 0 && t == ends.Low))
            Propose(new(Value, IsOpen: false), needsConfirming: effort.ConfirmsLimits);
        else if (probes >= MostProbes)
            Result = new(ValueAt(outside?.At ?? t), IsOpen: false);
        else if (inside is null || outside is null)
            t = Math.Clamp(t + Stride(probe), ends.Low, ends.High);
        else if (outside.At - inside.At > effort.Gap * axis.UnitAt(outwards * outside.At))
            t = Between(probe, inside.At, outside.At);
        else
            EndOnJump(inside, outside);
    }

    /// <summary>From well inside to hopeless at once: no curve within the bounds goes further, and the data did not stop it.</summary>
    private void EndOnJump(Probe within, Probe beyond)
    {
        var isAtBounds = beyond is { IsClipped: true, IsStoppedByBound: true } && !within.IsClipped && within.Gap < -Jump;
        t = beyond.At;
        Propose(isAtBounds ? Open(within.At) : new(Value, IsOpen: false), needsConfirming: true);
    }

    private void Propose(Limit limit, bool needsConfirming)
    {
        if (needsConfirming)
            proposed = limit;
        else
            Result = limit;
    }

    /// <summary>The secant's step, as far as it goes the right way and is not too long.</summary>
    private double Stride(Probe probe)
    {
        if (previous is null)
            return -probe.Gap * axis.Step;
        var longest = MostGrowth * Math.Max(axis.Step, Math.Abs(probe.At - previous.At));
        var slope = (probe.Gap - previous.Gap) / (probe.At - previous.At);
        return slope > 0 ? Math.Clamp(-probe.Gap / slope, -longest, longest) : -Math.Sign(probe.Gap) * longest;
    }

    /// <summary>The secant while it stays in the bracket and closes the gap fast; otherwise the middle.</summary>
    private double Between(Probe probe, double low, double high)
    {
        var other = previous!;
        var secant = probe.At - (probe.Gap * (probe.At - other.At) / (probe.Gap - other.Gap));
        var hasCrossed = probe.Gap * other.Gap < 0 && !probe.IsClipped && !other.IsClipped;
        var isClosing = hasCrossed || Math.Abs(probe.Gap) < Math.Abs(other.Gap) / 2;
        return isClosing && secant > low && secant < high ? secant : (low + high) / 2;
    }

    private Limit Open(double furthest) =>
        new(
            axis.Range is not { } range ? ValueAt(furthest)
                : outwards > 0 ? range.High
                : range.Low,
            IsOpen: true
        );

    private double ValueAt(double at) => axis.ValueAt(outwards * at);

    /// <summary>A value that was tried. Its gap is its deviate less the goal: positive if the value is rejected.</summary>
    private sealed record Probe(double At, double Gap, bool IsClipped, bool IsStoppedByBound);
}
