using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Files;

/// <summary>Study files, in TOML or in JSON with the same keys. Every problem comes back at once, each with its key and line.</summary>
public static class StudyFile
{
    /// <summary>The study in a text. It reads no file, so any draws must be given as a table.</summary>
    public static Either<Error, Study> Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return StudySource.Parse(InputFile.Tidy(text), "", Purpose.Any, null).Map(source => source.Study);
    }

    /// <summary>The study in a file. A file of draws is looked for beside it.</summary>
    public static Either<Error, Study> Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return StudySource.Load(path, Purpose.Any).Map(source => source.Study);
    }

    /// <summary>The whole study as JSON, which <see cref="Parse"/> reads back.</summary>
    public static string ToJson(Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return JsonText.Write(StudyWriter.Json(study));
    }
}
