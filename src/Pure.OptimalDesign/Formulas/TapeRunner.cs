using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Formulas;

/// <summary>The memory in which one thread runs a <see cref="Tape"/> on a batch of parameter values, one to a lane.</summary>
internal sealed class TapeRunner
{
    private readonly Tape tape;
    private readonly AlignedLanes memory;
    private readonly int width;

    /// <param name="tape">The program.</param>
    /// <param name="width">The most vectors in a batch.</param>
    /// <param name="isPinned">See <see cref="AlignedLanes"/>.</param>
    public TapeRunner(Tape tape, int width, bool isPinned = false)
    {
        this.tape = tape;
        this.width = width;
        memory = new(tape.Registers * width, isPinned);
        foreach (var (register, value) in tape.Constants)
            Register(register).Fill(new Lanes(value));
    }

    /// <summary>The number of vectors in the current batch.</summary>
    public int Vectors { get; private set; }

    public Span<Lanes> Doses => Register(Tape.DoseRegister);

    /// <summary>One vector of one output.</summary>
    public Lanes this[int output, int vector]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => memory.Span[(tape.Outputs[output] * width) + vector];
    }

    public Span<Lanes> Parameter(int index) => Register(1 + index);

    public Span<Lanes> Datum(int index) => Register(1 + tape.Parameters + index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Lanes> Output(int index) => memory.Span.Slice(tape.Outputs[index] * width, Vectors);

    /// <summary>Starts a batch, once its parameters are in place.</summary>
    public void Bind(int vectors)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(vectors, width);
        Vectors = vectors;
        Run(tape.ParameterStage, vectors);
    }

    /// <summary>Starts a batch from columns of parameter values, one column for each parameter.</summary>
    public void Bind(Lanes[][] columns, int first, int vectors)
    {
        for (var j = 0; j < columns.Length; j++)
            columns[j].AsSpan(first, vectors).CopyTo(Parameter(j));
        Bind(vectors);
    }

    /// <summary>Computes the outputs with the same arm in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RunAt(Arm arm) => RunAt(new ReadOnlySpan<Arm>(in arm), Vectors);

    /// <summary>
    /// Starts a batch that holds the columns once for each of several arms, and returns how many of those it has room for. A few
    /// lanes alone would leave the processor waiting on each instruction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BindCopies(Lanes[][] columns, int vectors, int arms)
    {
        var copies = Math.Min(arms, width / vectors);
        for (var j = 0; j < columns.Length; j++)
        {
            var row = Parameter(j);
            for (var at = 0; at < copies * vectors; at += vectors)
            {
                for (var v = 0; v < vectors; v++)
                    row[at + v] = columns[j][v];
            }
        }

        Bind(copies * vectors);
        return copies;
    }

    /// <summary>Computes the outputs with one arm in each copy of <see cref="BindCopies"/>, which is so many vectors long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RunAt(ReadOnlySpan<Arm> arms, int vectors)
    {
        var doses = Doses;
        for (var i = 0; i < arms.Length; i++)
            doses[i] = new Lanes(arms[i].Dose);
        foreach (var (variable, register) in tape.Factors)
        {
            for (var i = 0; i < arms.Length; i++)
                Register(register)[i] = new Lanes(variable.At(arms[i]));
        }

        Run(tape.DoseStage, arms.Length);
        foreach (var register in tape.DoseRegisters)
        {
            // From the back, so that no arm's value is overwritten before it has been spread.
            var row = Register(register);
            for (var i = arms.Length - 1; i >= 0; i--)
            {
                var value = row[i];
                for (var v = 0; v < vectors; v++)
                    row[(i * vectors) + v] = value;
            }
        }

        Run(tape.JointStage, arms.Length * vectors);
    }

    /// <summary>For a target, which is read along the dose alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RunAtDose(double dose) => RunAt(new(dose));

    /// <summary>Gives each lane an arm, for <see cref="RunAtOwnDoses"/>. Spare lanes repeat the last.</summary>
    public void Load(ReadOnlySpan<Arm> arms)
    {
        var lanes = Doses.Scalars();
        for (var lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = arms[Math.Min(lane, arms.Length - 1)].Dose;
        foreach (var (variable, register) in tape.Factors)
        {
            var values = Register(register).Scalars();
            for (var lane = 0; lane < values.Length; lane++)
                values[lane] = variable.At(arms[Math.Min(lane, arms.Length - 1)]);
        }
    }

    /// <summary>Computes the outputs with each lane's own dose, taken from <see cref="Doses"/>.</summary>
    public void RunAtOwnDoses()
    {
        Run(tape.DoseStage, Vectors);
        Run(tape.JointStage, Vectors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(Instruction[] stage, int vectors) => Arithmetic.Run(stage, memory.Span, width, vectors, tape.Edition);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Lanes> Register(int register) => memory.Span.Slice(register * width, width);
}
