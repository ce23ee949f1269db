using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Files.Studies;

/// <summary>The bytes of an input, under the name of its role in a result.</summary>
internal sealed record Input(string Role, string Path, byte[] Bytes);

/// <summary>Gives the file of draws that a study names.</summary>
internal delegate Either<Error, Input> DrawsSource(string name);

/// <summary>A study with the document that it came from, so that a problem found later can still be given its line.</summary>
internal sealed record StudySource(Study Study, Element Document, string File, Input[] Inputs)
{
    public const int LimitInMegabytes = 2;

    /// <summary>Nobody mends more problems than this in one go.</summary>
    private const int MostShown = 100;

    public static Either<Error, StudySource> Load(string path, Purpose purpose) =>
        from bytes in InputFile.Read(path, LimitInMegabytes).AsQuery()
        from source in Parse(InputFile.Text(bytes), path, purpose, name => Beside(path, name))
        select source with
        {
            Inputs = [new("study", path, bytes), .. source.Inputs],
        };

    /// <param name="text">TOML or JSON.</param>
    /// <param name="file">The name for messages; may be empty.</param>
    /// <param name="purpose">Decides which keys must be there.</param>
    /// <param name="draws">Null if the study may name no file.</param>
    public static Either<Error, StudySource> Parse(string text, string file, Purpose purpose, DrawsSource? draws) =>
        text.Length > LimitInMegabytes * 1_000_000
            ? new Problem("", $"the study is larger than the limit of {LimitInMegabytes} MB", file)
            : DocumentOf(text, file).Bind(document => From(document, file, purpose, draws, Methods.Current));

    public static bool IsJson(string text) => text.AsSpan().TrimStart().StartsWith('{');

    /// <summary>The keys of a text, whether or not they make a study.</summary>
    public static Either<Error, Element> DocumentOf(string text, string file) =>
        IsJson(text) ? JsonText.Parse(text, file) : TomlText.Parse(text, file);

    /// <summary>The file of draws with this name, which lies beside the study's file.</summary>
    public static Either<Error, Input> Beside(string study, string name)
    {
        var path = Path.Combine(Path.GetDirectoryName(study) ?? "", name);
        return InputFile.Read(path, DataFile.LimitInMegabytes).Map(bytes => new Input("draws", path, bytes));
    }

    public static Either<Error, StudySource> From(
        Element document,
        string file,
        Purpose purpose,
        DrawsSource? draws,
        Methods methods
    )
    {
        var root = Field.Root(document);
        if (CheckFormat(root) is { } newer)
            return Locate(newer, document, file);
        var (definition, inputs) = WithDraws(StudyReader.Read(root), root, draws);
        var unread = root.Problems;
        var study = Needs.StudyFor(purpose, definition, methods);

        // What stands in for a faulty value must not raise a second problem under the same key.
        string[] priorsWithoutDraws =
        [
            .. from problem in unread
            where problem.Key.EndsWith("prior.draws", StringComparison.Ordinal)
            select problem.Key[..^"draws".Length],
        ];
        bool IsEcho(Problem problem) =>
            unread.Take(2 * MostShown).Any(other => IsWithin(other.Key, problem.Key))
            || Array.Exists(priorsWithoutDraws, prior => problem.Key.StartsWith(prior, StringComparison.Ordinal));
        return Problem
            .Unless(unread.Concat(study.Problems().Where(problem => !IsEcho(problem))), () => study)
            .Bind(sound => sound.Map(whole => new StudySource(whole, document, file, inputs)))
            .MapLeft(error => Locate(error, document, file));
    }

    public static Problem? CheckFormat(Field root) =>
        root["format"].Whole() switch
        {
            > Product.Format and var format => new(
                "format",
                $"format {format} is newer than this release reads, which is format {Product.Format}; install a newer release"
            ),
            < 1 => new("format", $"must be {Product.Format}"),
            _ => null,
        };

    /// <summary>Gives each problem that has no place the file, and the line of its key. They come out in the order of the file.</summary>
    public static Error Locate(Error error, Element document, string file)
    {
        var problems = Problem.In(error).ToArray();
        var located = problems
            .DistinctBy(problem => problem.Message)
            .Take(MostShown)
            .Select(problem => (Problem: problem, Line: document.LineOf(problem.Key)))
            .OrderBy(one => one.Line ?? int.MaxValue)
            .Select(one =>
                one.Problem.Place.Length > 0
                    ? one.Problem
                    : new Problem(
                        Words.Printable(one.Problem.Key),
                        one.Problem.Wording,
                        one.Line is { } line ? Element.Place(file, line) : file
                    )
            );
        return problems.Length == 0
            ? error
            : Problem.Join([
                .. located,
                .. problems.Length > MostShown
                    ? [new Problem("", $"and {Words.Count(problems.Length - MostShown)} more problems", file)]
                    : Array.Empty<Problem>(),
            ]);
    }

    /// <summary>As above; a problem with neither a key nor a place is one of the data, if there are any.</summary>
    private Error Locate(Error error, string? dataFile) =>
        Problem.In(error).ToArray() is { Length: > 0 } problems
            ? Locate(
                Problem.Join(
                    problems.Select(one =>
                        one is { Key: "", Place: "" } && dataFile is not null ? new("", one.Wording, dataFile) : one
                    )
                ),
                Document,
                File
            )
            : error;

    /// <summary>The outcome of some work on the study, with any problem at its line.</summary>
    public Either<Error, T> Located<T>(Either<Error, T> outcome, string? dataFile = null) =>
        outcome.MapLeft(error => Locate(error, dataFile));

    private static bool IsWithin(string key, string outer) => key == outer || (outer == "target" && key == "target.kind");

    /// <summary>The definition with the draws from any files that its priors name; and those files.</summary>
    private static (StudyDefinition Definition, Input[] Inputs) WithDraws(
        StudyDefinition definition,
        Field root,
        DrawsSource? source
    )
    {
        var draft = new Lazy<StudyDraft>(() => StudyDraft.Of(definition, Methods.Current));
        var inputs = new List<Input>();
        IReadOnlyDictionary<string, IReadOnlyList<double>>? Read(Field field, string curve)
        {
            if (field.Element?.Value is not string name)
                return null;
            if (source is null)
                field.Report("names a file, which only a study loaded from a file may do; give the columns as a table instead");
            if (source is null || Array.Find(draft.Value.Curves, one => one.Name == curve)?.Nesting is not { Wide: var model })
                return null;
            var file = source(name);
            var draws = file.Bind(input => DrawsFile.Parse(input.Bytes, input.Path, model.Names));
            foreach (var problem in draws.Problems())
                field.Report(problem.Message);
            if (draws.IsRight && file.OrNull() is { } content)
                inputs.Add(content);
            return draws.OrNull();
        }

        var whole = definition with
        {
            Draws = Read(root["prior"]["draws"], "") ?? definition.Draws,
            Curves =
            [
                .. definition.Curves.Select(curve =>
                    curve with
                    {
                        Draws = Read(root["curves"][curve.Name]["prior"]["draws"], curve.Name) ?? curve.Draws,
                    }
                ),
            ],
        };
        return (whole, [.. inputs]);
    }
}
