namespace Pure.OptimalDesign.Sizing;

/// <summary>Searches for the least whole number that is enough, where more is on the whole better.</summary>
internal static class LeastSize
{
    /// <summary>A number that is enough while the one below is not, found outwards from a guess; null if the limit is not enough.</summary>
    public static int? Near(int guess, Func<int, bool> isEnough)
    {
        if (isEnough(guess))
        {
            var enough = guess;
            var step = 1;
            while (enough > step && isEnough(enough - step))
            {
                enough -= step;
                step *= 2;
            }

            return Between(Math.Max(0, enough - step), enough, isEnough, resolution: 1);
        }

        return Above(guess, firstStep: 1, Limits.SizeSought, isEnough);
    }

    /// <summary>The same above a number that is too few, to within the first step.</summary>
    public static int? Above(int tooFew, int firstStep, int limit, Func<int, bool> isEnough)
    {
        for (var step = firstStep; tooFew < limit; step *= 2)
        {
            var next = Math.Min(tooFew + step, limit);
            if (isEnough(next))
                return Between(tooFew, next, isEnough, firstStep);
            tooFew = next;
        }

        return null;
    }

    /// <summary>One more subject in the wrong arm can lose a little, so the search goes on down until so many in a row fail.</summary>
    public static int Lowest(int enough, int failures, Func<int, bool> isEnough)
    {
        for (var n = enough - 1; n >= Math.Max(1, enough - failures); n--)
        {
            if (isEnough(n))
                enough = n;
        }

        return enough;
    }

    /// <summary>The same by bisection.</summary>
    public static int Between(int tooFew, int enough, Func<int, bool> isEnough, int resolution)
    {
        while (enough - tooFew > resolution)
        {
            var middle = tooFew + ((enough - tooFew) / 2);
            if (isEnough(middle))
                enough = middle;
            else
                tooFew = middle;
        }

        return enough;
    }
}
