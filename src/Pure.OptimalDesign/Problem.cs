namespace Pure.OptimalDesign;

/// <summary>
/// One fault in the input. The library returns these as values; it throws only for a caller's bug.
/// It has value equality.
/// </summary>
public sealed record Problem : Expected
{
    private const int BadInput = 2;

    private readonly Wording place;

    internal Problem(string key, Wording cause, Wording? place = null)
        : base(Joined(place?.ForLibrary ?? "", key, cause.ForLibrary), BadInput, default)
    {
        Key = key;
        Wording = cause;
        this.place = place ?? "";
    }

    internal Problem(string key, Phrase cause, Wording? place = null)
        : this(key, Wording.Of(cause), place) { }

    /// <summary>The key of the study file at fault, such as <c>target.alpha</c>; empty if there is none.</summary>
    public string Key { get; }

    /// <summary>What is wrong.</summary>
    public string Cause => Wording.ForLibrary;

    /// <summary>The file and line; empty if the input came from no file.</summary>
    public string Place => place.ForLibrary;

    /// <summary>The cause, for each audience.</summary>
    internal Wording Wording { get; }

    /// <summary>The problems in an error, which holds one or many. A cancellation holds none.</summary>
    public static Arr<Problem> In(Error error)
    {
        ArgumentNullException.ThrowIfNull(error);
        return new(
            error switch
            {
                Problem problem => [problem],
                ManyErrors many => many.Errors.AsEnumerable().SelectMany(inner => In(inner).ToArray()),
                _ => [],
            }
        );
    }

    /// <summary>A null inside an argument. An argument that is itself null is the caller's bug, and throws.</summary>
    internal static Problem OfNull(string key) => new(key, "must not be null");

    /// <summary>The whole message, in the reader's terms.</summary>
    internal string MessageFor(Audience reader) => Joined(place.For(reader), Key, Wording.For(reader));

    /// <summary>Every problem, as one error.</summary>
    internal static Error Join(IEnumerable<Problem> problems)
    {
        Error[] all = [.. problems];
        return all.Length == 1 ? all[0] : new ManyErrors(new Seq<Error>(all));
    }

    /// <summary>The value, built only if there are no problems.</summary>
    internal static Either<Error, T> Unless<T>(IEnumerable<Problem> problems, Func<T> build)
    {
        Problem[] all = [.. problems];
        return all.Length > 0 ? Join(all) : Either<Error, T>.Right(build());
    }

    private static string Joined(params string[] parts) => string.Join(": ", parts.Where(part => part.Length > 0));
}
