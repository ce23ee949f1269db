using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Formulas;

/// <summary>
/// Terms as a straight-line program in three stages: what depends only on the parameters, only on the dose, and on both.
/// A <see cref="TapeRunner"/> repeats a stage only when its inputs change. No code is generated.
/// </summary>
internal sealed class Tape
{
    public const int DoseRegister = 0;
    private const int OnParameters = 1,
        OnDose = 2,
        OnBoth = 3;

    /// <param name="outputs">The terms to compute, all of one graph.</param>
    /// <param name="parameters">The number of parameters; their registers follow that of the dose.</param>
    /// <param name="data">The number of data that come with each dose; their registers follow those of the parameters.</param>
    public Tape(IReadOnlyList<Term> outputs, int parameters, int data = 0)
    {
        var nodes = outputs[0].Graph.Nodes;
        var needed = outputs[0].Graph.Reachable(outputs);
        var stage = new int[nodes.Count];
        var lastUse = new int[nodes.Count];
        var register = new int[nodes.Count];
        for (var id = 0; id < nodes.Count; id++)
        {
            var node = nodes[id];
            stage[id] = node.Op switch
            {
                Op.Constant => 0,
                Op.Parameter => OnParameters,
                Op.Dose or Op.Factor => OnDose,
                Op.Datum => OnBoth,
                _ => stage[node.Left] | stage[node.Right],
            };
        }

        var steps = Steps(nodes, needed, outputs, isJoint: id => stage[id] == OnBoth);
        foreach (var step in steps.OfType<Instruction>())
            lastUse[step.Left] = lastUse[step.Right] = lastUse[step.Addend] = step.Result;

        for (var i = 0; i < outputs.Count; i++)
            lastUse[outputs[i].Id] = int.MaxValue;

        // Registers of the last stage are reused, which keeps a batch within the processor's first cache.
        Parameters = parameters;
        Registers = 1 + parameters + data;
        List<Instruction>[] stages =
        [
            [],
            [],
            [],
            [],
        ];
        var free = new Stack<int>();
        var doseRegisters = new List<int>();
        for (var id = 0; id < nodes.Count; id++)
        {
            var node = nodes[id];
            if (!needed[id] || (!node.IsLeaf && steps[id] is null))
                continue;
            register[id] = node.Op switch
            {
                Op.Dose => DoseRegister,
                Op.Parameter => 1 + (int)node.Value,
                Op.Datum => 1 + parameters + (int)node.Value,
                _ => stage[id] == OnBoth && free.Count > 0 ? free.Pop() : Registers++,
            };
            if (node.Op == Op.Constant)
                Constants[register[id]] = node.Value;
            if (node.Op == Op.Factor)
                Factors = [.. Factors, new(outputs[0].Graph.Variables[(int)node.Value], register[id])];
            if (stage[id] == OnDose)
                doseRegisters.Add(register[id]);
            if (steps[id] is not var (op, _, left, right, addend))
                continue;
            stages[stage[id]].Add(new(op, register[id], register[left], register[right], register[addend]));
            foreach (var operand in new[] { left, right, addend }.Distinct())
            {
                if (lastUse[operand] == id && stage[operand] == OnBoth && !nodes[operand].IsLeaf)
                    free.Push(register[operand]);
            }
        }

        Edition = outputs[0].Graph.Edition;
        ParameterStage = [.. stages[OnParameters]];
        DoseStage = [.. stages[OnDose]];
        JointStage = [.. stages[OnBoth]];
        DoseRegisters = [.. doseRegisters];
        Outputs = new int[outputs.Count];
        for (var i = 0; i < Outputs.Length; i++)
            Outputs[i] = register[outputs[i].Id];
    }

    public Edition Edition { get; }

    public int Parameters { get; }

    public int Registers { get; }

    public Dictionary<int, double> Constants { get; } = [];

    public Instruction[] ParameterStage { get; }

    public Instruction[] DoseStage { get; }

    public Instruction[] JointStage { get; }

    public int[] DoseRegisters { get; }

    /// <summary>The variables of the factors. They change with the arm, as the dose does, and so belong to its stage.</summary>
    public FactorRegister[] Factors { get; } = [];

    public int[] Outputs { get; }

    /// <summary>
    /// The instruction of each node, on nodes in place of registers. A product that only one sum uses has none, and is computed
    /// within that sum. Each is still rounded by itself.
    /// </summary>
    private static Instruction?[] Steps(
        IReadOnlyList<Node> nodes,
        bool[] needed,
        IReadOnlyList<Term> outputs,
        Predicate<int> isJoint
    )
    {
        var uses = new int[nodes.Count];
        var steps = new Instruction?[nodes.Count];
        foreach (var output in outputs)
            uses[output.Id]++;
        for (var id = 0; id < nodes.Count; id++)
        {
            if (!needed[id] || nodes[id] is not { IsLeaf: false } node)
                continue;
            steps[id] = new(node.Op, id, node.Left, node.Right, Addend: node.Right);
            uses[node.Left]++;
            uses[node.Right]++;
        }

        bool IsAbsorbed(int id) => nodes[id].Op is Op.Multiply or Op.Chain && uses[id] == 1 && isJoint(id);
        for (var id = 0; id < nodes.Count; id++)
        {
            if (steps[id] is not { Op: Op.Add } sum || !(IsAbsorbed(sum.Left) || IsAbsorbed(sum.Right)))
                continue;
            var (product, addend) = IsAbsorbed(sum.Right) ? (sum.Right, sum.Left) : (sum.Left, sum.Right);
            steps[id] = new(
                nodes[product].Op == Op.Chain ? Op.ChainAdd : Op.MultiplyAdd,
                id,
                nodes[product].Left,
                nodes[product].Right,
                addend
            );
            steps[product] = null;
        }

        return steps;
    }
}

/// <summary>Where a tape expects a factor's variable.</summary>
internal sealed record FactorRegister(FactorVariable Variable, int Register);
