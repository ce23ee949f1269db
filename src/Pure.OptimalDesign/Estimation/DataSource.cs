namespace Pure.OptimalDesign.Estimation;

/// <summary>What was read from a data file, and what was not. It has no value equality: its lists compare by reference.</summary>
public sealed record DataSource
{
    internal DataSource(DataSelection selection) => Selection = selection;

    /// <summary>What was asked for.</summary>
    public DataSelection Selection { get; }

    /// <summary>The sheet that was read; empty for a text file.</summary>
    public string Sheet { get; internal init; } = "";

    /// <summary>The number of rows that were read as data, those with a missing response included.</summary>
    public int Rows { get; internal init; }

    /// <summary>The columns that were read, each with what it was taken for, such as "dose" or "standard error".</summary>
    public IReadOnlyList<(string Name, string Role)> Columns { get; internal init; } = [];

    /// <summary>The other columns. One without a name is listed, as "column 3", if it holds anything.</summary>
    public IReadOnlyList<string> UnusedColumns { get; internal init; } = [];

    internal IReadOnlyList<string> OtherSheets { get; init; } = [];

    /// <summary>Whether the covariance of estimates came from a file of its own.</summary>
    internal bool HasCovarianceFile { get; init; }

    internal int HeaderRow { get; init; }

    /// <summary>The row below the header that was taken for units, if there is one.</summary>
    internal int? UnitsRow { get; init; }

    /// <summary>The rows that <see cref="DataSelection.Where"/> left out.</summary>
    internal int RowsNotSelected { get; init; }

    /// <summary>The rows with neither a dose nor a response, such as comments and footnotes.</summary>
    internal int RowsOfNotes { get; init; }

    /// <summary>Empty if the file names none.</summary>
    internal string DoseUnit { get; init; } = "";

    /// <summary>The words, such as "Placebo", that were read as dose 0.</summary>
    internal IReadOnlyList<string> ControlLabels { get; init; } = [];
}
