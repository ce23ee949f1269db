using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Tests.Files;

namespace Pure.OptimalDesign.Tests.Files;

internal static class ReadNotices
{
    /// <summary>What the command says of how the data were read.</summary>
    public static List<string> Printed(this Observations data) => [.. data.Notices.Select(notice => notice.Printed)];
}
