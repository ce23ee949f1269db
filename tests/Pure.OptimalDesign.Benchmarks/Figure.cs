namespace Pure.OptimalDesign.Benchmarks;

/// <summary>Work that can be picked by name, and gives one or more lines of the table.</summary>
internal sealed record Row(string Name, Func<IEnumerable<Figure>> Measure);

/// <summary>Whether the timed work gave the right answer, and the evidence.</summary>
internal sealed record Answer(bool IsRight, string Evidence)
{
    /// <summary>Our loss against another's, with room for rounding only.</summary>
    public static Answer AsGood(double ours, double theirs) =>
        new(ours <= theirs + (1e-9 * Math.Abs(theirs)), $"{Words.Number(ours, 9)} against {Words.Number(theirs, 9)}");

    public static Answer Of(OptimalDesign result) => new(result.Condition.Holds, "the condition holds");

    public static Answer Of(Finished optimize) => new((bool)optimize.Json["condition"]!["holds"]!, "the condition holds");

    public Answer And(Answer other) =>
        new(IsRight && other.IsRight, Evidence == other.Evidence ? Evidence : $"{Evidence}; {other.Evidence}");
}

/// <summary>One line of the table.</summary>
internal sealed record Figure(string Work, string Ours, string Against, string Result, string Target, bool? IsMet, Answer Answer)
{
    public const string Header = """
        | Work | Measured | Against | Ratio | Must reach | Reached | Answer |
        | --- | ---: | ---: | ---: | --- | --- | --- |
        """;

    public string Line =>
        $"| {Work} | {Ours} | {Against} | {Result} | {Target} | {IsMet switch { true => "yes", false => "NO", _ => "" }} | "
        + $"{(Answer.IsRight ? "" : "FAILED: ")}{Answer.Evidence} |";

    /// <summary>How many times faster ours is; <paramref name="least"/> is null where no target is stated.</summary>
    public static Figure Faster(string work, double ours, double theirs, double? least, Answer answer) =>
        new(
            work,
            Time(ours),
            Time(theirs),
            Times(theirs / ours),
            least is { } target ? Times(target) : "",
            least is null ? null : theirs / ours >= least,
            answer
        );

    /// <summary>How many times as long ours takes.</summary>
    public static Figure Slower(string work, double ours, double other, double most, Answer answer) =>
        new(work, Time(ours), Time(other), Times(ours / other), $"at most {Times(most)}", ours / other <= most, answer);

    /// <summary>A whole process against limits on its time and memory, either of which may be missing.</summary>
    public static Figure Within(string work, Finished run, double? seconds, double? megabytes, Answer answer) =>
        new(
            work,
            $"{Time(run.Seconds)}, {Words.Fixed(run.Megabytes, 0)} MB",
            "",
            "",
            Words.List(
                new[] { seconds is { } limit ? Time(limit) : null, megabytes is null ? null : $"{megabytes} MB" }.OfType<string>()
            ),
            !(run.Seconds > seconds || run.Megabytes > megabytes),
            answer
        );

    public static Figure Within(string work, double measured, double? seconds, Answer answer) =>
        new(
            work,
            Time(measured),
            "",
            "",
            seconds is { } limit ? Time(limit) : "",
            seconds is null ? null : measured <= seconds,
            answer
        );

    private static string Time(double seconds) =>
        seconds switch
        {
            >= 1 => $"{Words.Number(seconds, 3)} s",
            >= 1e-3 => $"{Words.Number(seconds * 1e3, 3)} ms",
            >= 1e-6 => $"{Words.Number(seconds * 1e6, 3)} µs",
            _ => $"{Words.Number(seconds * 1e9, 3)} ns",
        };

    private static string Times(double ratio) => $"{Words.Number(ratio, 3)}×";
}
