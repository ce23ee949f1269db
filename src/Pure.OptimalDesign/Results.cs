using System.Diagnostics.CodeAnalysis;

namespace Pure.OptimalDesign;

/// <summary>Ways to combine results that may have failed.</summary>
internal static class Results
{
    /// <summary>The problems of a result; none if it has a value.</summary>
    public static Problem[] Problems<T>(this Either<Error, T> result) =>
        result.Succeeds(out _, out var error) ? [] : Problem.In(error).ToArray();

    /// <summary>All the values, or the problems of every failure, so that they can be reported at once.</summary>
    public static Either<Error, T[]> AllOrEveryError<T>(this IEnumerable<Either<Error, T>> results)
    {
        var values = new List<T>();
        var problems = new List<Problem>();
        foreach (var result in results)
        {
            if (result.Succeeds(out var value, out _))
                values.Add(value);
            problems.AddRange(result.Problems());
        }

        return Problem.Unless(problems, values.ToArray);
    }

    /// <summary>All the values, or the first failure; nothing after that is computed.</summary>
    public static Either<Error, T[]> AllOrFirstError<T>(this IEnumerable<Either<Error, T>> results)
    {
        var values = new List<T>();
        foreach (var result in results)
        {
            if (!result.Succeeds(out var value, out var error))
                return error;
            values.Add(value);
        }

        return values.ToArray();
    }

    /// <summary>Takes a result apart, where a loop or an early return reads better than a query.</summary>
    public static bool Succeeds<T>(
        this Either<Error, T> result,
        [MaybeNullWhen(false)] out T value,
        [NotNullWhen(false)] out Error? error
    )
    {
        value = result.IsRight ? (T)result : default;
        error = result.IsRight ? null : (Error)result;
        return result.IsRight;
    }

    /// <summary>Starts a query with more than one <c>from</c>; see <see cref="Query{T}"/>.</summary>
    public static Query<T> AsQuery<T>(this Either<Error, T> result) =>
        result.Succeeds(out var value, out var error) ? new(value, null) : new(default, error);

    public static T? OrNull<T>(this Either<Error, T> result)
        where T : class => result.Succeeds(out var value, out _) ? value : null;

    public static T? OrNull<T>(this Option<T> option)
        where T : class => option.IsSome ? (T)option : null;

    /// <summary>A value that may be absent, for the public types.</summary>
    public static Option<T> AsOption<T>(this T? value)
        where T : class => value is null ? Option<T>.None : Option<T>.Some(value);

    /// <summary>A number that exists only if it is finite.</summary>
    public static Option<double> IfFinite(double value) => double.IsFinite(value) ? Option<double>.Some(value) : default;
}
