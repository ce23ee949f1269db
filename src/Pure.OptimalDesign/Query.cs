namespace Pure.OptimalDesign;

/// <summary>
/// A query over <see cref="Either{L, R}"/> in progress. LanguageExt's own SelectMany nests its generic types deeper with every
/// clause, until the Native AOT compiler takes them for a cycle and fails.
/// </summary>
/// <param name="value">What the clauses so far gave; it is read only if there is no error.</param>
/// <param name="error">The first failure, after which no clause is run.</param>
internal sealed class Query<T>(T? value, Error? error)
{
    public static implicit operator Either<Error, T>(Query<T> query) => query.ToEither();

    public Either<Error, T> ToEither() => error is null ? Either<Error, T>.Right(Value) : error;

    public Query<TResult> Select<TResult>(Func<T, TResult> project) => new(error is null ? project(Value) : default, error);

    public Query<TResult> SelectMany<TNext, TResult>(Func<T, Either<Error, TNext>> step, Func<T, TNext, TResult> project) =>
        error is null ? step(Value).AsQuery().Select(next => project(Value, next)) : new(default, error);

    private T Value => value ?? throw new InvalidOperationException("A query has a value or an error.");
}
