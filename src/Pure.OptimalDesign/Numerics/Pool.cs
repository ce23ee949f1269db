namespace Pure.OptimalDesign.Numerics;

/// <summary>Scratch space that blocks of work borrow, so that each thread allocates its own only once.</summary>
internal sealed class Pool<T>(Func<T> create)
    where T : class
{
    private readonly Stack<T> idle = new();

    public Loan Borrow()
    {
        lock (idle)
            return new Loan(this, idle.Count > 0 ? idle.Pop() : create());
    }

    public readonly struct Loan(Pool<T> pool, T item) : IDisposable
    {
        public T Item => item;

        public void Dispose()
        {
            lock (pool.idle)
                pool.idle.Push(item);
        }
    }
}
