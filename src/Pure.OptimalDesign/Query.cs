namespace Pure.OptimalDesign;

/// <summary>
/// A query over <see cref="Either{L, R}"/> in progress. LanguageExt's own SelectMany nests its generic types deeper with every
/// clause, until the Native AOT compiler takes them for a cycle and fails.
/// </summary>
internal sealed class Query<T>(T value, Error? error)
{
    public static implicit operator Either<Error, T>(Query<T> query) => query.ToEither();

    public Either<Error, T> ToEither() => error is null ? Either<Error, T>.Right(value) : error;

    public Query<TResult> Select<TResult>(Func<T, TResult> project) => new(error is null ? project(value) : default!, error);

    public Query<TResult> SelectMany<TNext, TResult>(Func<T, Either<Error, TNext>> step, Func<T, TNext, TResult> project) =>
        error is null ? step(value).AsQuery().Select(next => project(value, next)) : new(default!, error);
}
