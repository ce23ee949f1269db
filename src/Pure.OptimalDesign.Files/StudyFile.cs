using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Plans;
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

    /// <summary>The study of a plan as TOML, as <c>puredesign plan --save</c> writes it. It is ready for a fit.</summary>
    public static string ToToml(TrialPlan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return TomlWriter.Write((Element)JsonText.Parse(ToJson(plan), file: ""));
    }

    /// <summary>The same as JSON. The planned design is stated in subjects, which a reader can check against the protocol.</summary>
    internal static string ToJson(TrialPlan plan)
    {
        var study = StudyWriter.Json(plan.PlannedStudy);
        study["designs"]![PlanTrials.DesignName] = StudyWriter.Json(plan.Design);
        return JsonText.Write(study);
    }
}
