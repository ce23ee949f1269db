using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Formulas;

/// <summary>One operation. Its operands are earlier nodes; an input or a constant has its index or value instead.</summary>
internal sealed record Node(Op Op, int Left, int Right, double Value)
{
    public bool IsLeaf => Op <= Op.Datum;
}

/// <summary>Expressions that share their common parts, with symbolic derivatives. A <see cref="Tape"/> evaluates them.</summary>
internal sealed class Graph
{
    private readonly List<Node> nodes = [];
    private readonly Dictionary<Node, int> ids = [];
    private readonly Dictionary<int, List<int>> derivatives = [];

    public IReadOnlyList<Node> Nodes => nodes;

    /// <summary>What stands for the greater of two terms in min, max and abs; null for the exact functions.</summary>
    public Func<Term, Term, Term>? RoundedMax { get; init; }

    public Edition Edition { get; init; }

    public FactorVariable[] Variables { get; init; } = [];

    public Term Dose => Intern(new(Op.Dose, 0, 0, 0));

    /// <summary>One of <see cref="Variables"/>.</summary>
    public Term Factor(int index) => Intern(new(Op.Factor, 0, 0, index));

    public Term Constant(double value) => Intern(new(Op.Constant, 0, 0, value));

    public Term Parameter(int index) => Intern(new(Op.Parameter, 0, 0, index));

    public Term Datum(int index) => Intern(new(Op.Datum, 0, 0, index));

    public double? ValueOf(int id) => nodes[id].Op == Op.Constant ? nodes[id].Value : null;

    /// <summary>The term of a formula. The recursion is kept apart from the arithmetic, whose temporaries would deepen the stack.</summary>
    public Term From(Formula formula, Func<string, Term> variable) =>
        formula switch
        {
            Formula.Binary binary => Operate(binary.Operator, From(binary.Left, variable), From(binary.Right, variable)),
            Formula.Call call => Call(call.Function, From(call.Argument, variable)),
            Formula.Number number => Constant(number.Value),
            _ => variable(((Formula.Name)formula).Text),
        };

    /// <summary>The node for an operation, simplified where an operand is a constant. A function has its operand twice.</summary>
    public Term Apply(Op op, Term a, Term b)
    {
        var left = ValueOf(a.Id);
        var right = ValueOf(b.Id);
        if (left is { } x && right is { } y)
            return Constant(Arithmetic.Apply(op, x, y, Edition));
        var commutes = op is Op.Add or Op.Multiply or Op.Chain or Op.LimitProduct;
        if (commutes && (right is not null || (left is null && a.Id > b.Id)))
            return Apply(op, b, a);
        return (op, left, right) switch
        {
            (Op.Add, 0, _) or (Op.Multiply or Op.Chain, 1, _) => b,
            (Op.Subtract, _, 0) or (Op.Divide, _, 1) or (Op.Multiply or Op.Chain, 0, _) => a,
            (Op.Chain or Op.LimitProduct, { } factor, _) when double.IsFinite(factor) => a * b,
            (Op.Multiply, -1, _) when nodes[b.Id] is { Op: Op.Multiply } inner && ValueOf(inner.Left) == -1 => At(inner.Right),
            _ => Intern(new(op, a.Id, b.Id, 0)),
        };
    }

    /// <summary>The exact derivative. Nodes are taken in order, so no depth of formula can overflow the stack.</summary>
    public Term Derivative(Term term, Term variable)
    {
        if (!derivatives.TryGetValue(variable.Id, out var known))
            derivatives[variable.Id] = known = [];
        while (known.Count <= term.Id)
            known.Add(-1);
        var needed = Reachable([term]);
        for (var id = 0; id <= term.Id; id++)
        {
            if (needed[id] && known[id] < 0)
                known[id] = (nodes[id].IsLeaf ? Constant(id == variable.Id ? 1 : 0) : Differentiate(id, known)).Id;
        }

        return At(known[term.Id]);
    }

    /// <summary>For each node, whether any of the terms is computed from it.</summary>
    public bool[] Reachable(IReadOnlyList<Term> terms)
    {
        var needed = new bool[nodes.Count];
        for (var i = 0; i < terms.Count; i++)
            needed[terms[i].Id] = true;
        for (var id = needed.Length - 1; id >= 0; id--)
        {
            if (needed[id] && !nodes[id].IsLeaf)
                needed[nodes[id].Left] = needed[nodes[id].Right] = true;
        }

        return needed;
    }

    public Term At(int id) => new(this, id);

    private Term Max(Term a, Term b) => RoundedMax?.Invoke(a, b) ?? a.Max(b);

    private Term Call(Function function, Term a) =>
        function == Function.Abs && RoundedMax is not null ? Max(a, -a) : a.Apply(function);

    private Term Operate(char symbol, Term a, Term b) =>
        symbol switch
        {
            '+' => a + b,
            '-' => a - b,
            '*' => a * b,
            '/' => a / b,
            Formula.Binary.Max => Max(a, b),
            Formula.Binary.Min => -Max(-a, -b),
            Formula.Binary.LimitProduct => a.LimitProduct(b),
            Formula.Binary.LimitSum => Apply(Op.LimitSum, a, b),
            _ => a.Power(b),
        };

    private Term Intern(Node node)
    {
        if (!ids.TryGetValue(node, out var id))
        {
            ids[node] = id = nodes.Count;
            nodes.Add(node);
        }

        return At(id);
    }

    private Term Differentiate(int id, List<int> known)
    {
        var node = nodes[id];
        var self = At(id);
        var a = At(node.Left);
        var b = At(node.Right);
        var da = At(known[node.Left]);
        var db = At(known[node.Right]);
        if (da.IsZero && db.IsZero)
            return da;

        // The operand of these two is exp(−z), which may be infinite where the derivative through z is not.
        Term MinusDz() => At(known[nodes[a.Id].Left]);
        return node.Op switch
        {
            Op.Add or Op.LimitSum => da + db,
            Op.Subtract => da - db,
            Op.Multiply or Op.Chain or Op.LimitProduct => da.Chain(b) + a.Chain(db),
            Op.Divide => (da - self.Chain(db)).Chain(1 / b),
            Op.Exp => da.Chain(self),
            Op.Log => da.Chain(1 / a),
            Op.Sqrt => da.Chain(0.5 / self),
            Op.Max => a.Above(b).Chain(da) + b.Above(a).Chain(db),
            Op.Sign or Op.Above => Constant(0),
            Op.Logistic => (-MinusDz()).Chain(a.Apply(Op.LogisticSlope)),
            Op.LogisticSlope => (-MinusDz()).Chain(self * (1 - (2 * a.Apply(Op.Logistic)))),
            Op.LogLogistic => da.Chain((-a).Logistic()),
            Op.LogNormalCdf => da.Chain((a.LogNormalDensity() - self).Exp()),
            Op.NormalCdf => da.Chain(a.LogNormalDensity().Exp()),
            Op.Log1p => da.Chain(1 / (1 + a)),
            Op.Expm1 => da.Chain(a.Exp()),
            Op.Sin => da.Chain(a.Apply(Op.Cos)),
            Op.Cos => -da.Chain(a.Apply(Op.Sin)),
            Op.Asin => da.Chain(1 / (1 - (a * a)).Apply(Op.Sqrt)),
            _ => da.Chain(1 / (1 + (a * a))),
        };
    }
}
