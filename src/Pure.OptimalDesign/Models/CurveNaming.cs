namespace Pure.OptimalDesign.Models;

/// <summary>How keys and messages name a curve: as a study's wide model, or as one of its separate curves.</summary>
internal abstract record CurveNaming
{
    public static CurveNaming Wide { get; } = new WideModel();

    /// <summary>The name that the study gives it. A wide model has none.</summary>
    public abstract Option<string> Own { get; }

    /// <summary>The curve as the subject of a sentence.</summary>
    public abstract string Subject { get; }

    /// <summary>The name in the public types, where a wide model has the empty one.</summary>
    public string Name => Own.IfNone("");

    public static CurveNaming Separate(string name) => new SeparateCurve(name);

    /// <summary>Where a study gives a part of the curve.</summary>
    /// <param name="part">Its key in the table of a separate curve.</param>
    /// <param name="nested">Its key in a study with nested candidates.</param>
    public abstract string Key(string part, string nested);

    /// <summary>The curve at these listed values, as a message names it.</summary>
    public abstract string With(string values);

    /// <summary>A parameter's name among those of all curves.</summary>
    public abstract string Qualified(string parameter);

    /// <summary>The name of one shape of the curve, given the values that tell it from its other shapes.</summary>
    public abstract string OfShape(string[] values);

    /// <summary>A problem that was found in a study of this curve alone, under the key that it has in the whole study.</summary>
    public abstract Problem Placed(Problem problem);

    private sealed record WideModel : CurveNaming
    {
        public override Option<string> Own => Option<string>.None;

        public override string Subject => "the model";

        public override string Key(string part, string nested) => nested;

        public override string With(string values) => values;

        public override string Qualified(string parameter) => parameter;

        public override string OfShape(string[] values) => values.Length == 0 ? "the prior's curve" : Words.List(values);

        public override Problem Placed(Problem problem) => problem;
    }

    private sealed record SeparateCurve(string Given) : CurveNaming
    {
        public override Option<string> Own => Given;

        public override string Subject => $"the curve {Words.Quote(Given)}";

        public override string Key(string part, string nested) => $"curves.{Words.Printable(Given)}.{part}";

        public override string With(string values) => $"{Subject} with {values}";

        public override string Qualified(string parameter) => $"{Given}.{parameter}";

        public override string OfShape(string[] values) => values.Length == 0 ? Given : $"{Given} ({Words.List(values)})";

        public override Problem Placed(Problem problem)
        {
            var key = problem.Key.StartsWith("model.", StringComparison.Ordinal) ? problem.Key["model.".Length..] : problem.Key;
            if (key.Split('.', '[')[0] is "curve" or "constants" or "bounds" or "prior" or "guess" or "by")
                return new($"curves.{Given}.{key}", problem.Wording);
            return problem.Key == "target.formula" ? new(problem.Key, to => $"in {Subject}, {problem.Wording.For(to)}") : problem;
        }
    }
}
