namespace Pure.OptimalDesign;

/// <summary>Ways to combine results that may have failed.</summary>
internal static class Results
{
    /// <summary>The value; or null, with the problems added to a list, so that they can all be reported at once.</summary>
    public static T? OrReport<T>(this Either<Error, T> result, List<Problem> problems)
        where T : class
    {
        if (result.IsRight)
            return (T)result;
        problems.AddRange(Problem.In((Error)result));
        return null;
    }

    /// <summary>All the values, or the first failure; nothing after that is computed.</summary>
    public static Either<Error, T[]> AllOrFirstError<T>(this IEnumerable<Either<Error, T>> results)
    {
        var values = new List<T>();
        foreach (var result in results)
        {
            if (result.IsLeft)
                return (Error)result;
            values.Add((T)result);
        }

        return values.ToArray();
    }

    /// <summary>Starts a query of three or more clauses; see <see cref="Query{T}"/>.</summary>
    public static Query<T> AsQuery<T>(this Either<Error, T> result) =>
        result.IsRight ? new((T)result, null) : new(default!, (Error)result);

    public static T? OrNull<T>(this Either<Error, T> result)
        where T : class => result.IsRight ? (T)result : null;

    public static T? OrNull<T>(this Option<T> option)
        where T : class => option.IsSome ? (T)option : null;

    /// <summary>A number that exists only if it is finite.</summary>
    public static Option<double> IfFinite(double value) => double.IsFinite(value) ? Option<double>.Some(value) : default;
}
