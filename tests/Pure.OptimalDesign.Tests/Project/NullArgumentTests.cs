using System.Collections;
using System.Reflection;
using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Project;

/// <summary>The whole public API is walked, so that a new member cannot forget the promise on bad input.</summary>
[Trait("Requirement", "R80")]
public sealed class NullArgumentTests
{
    private const string Nested = """
        n = 60
        model = { curve = 'sigmoid-emax', variance = 1 }
        doses = { range = [0, 4], min_weight = [{ dose = 0, weight = 0.1 }] }
        target = { kind = 'formula', formula = 'ed50' }
        optional.h = { fixed_at = 1, deviation = 0.2 }
        prior = { e0 = 0, emax = 2, draws = { ed50 = [1, 2] } }
        bounds.ed50 = [0.1, 8]
        candidates = [{ estimates = [], weight = 0.5 }, { estimates = ['h'], weight = 0.5 }]
        designs.usual.doses = [0, 1, 2, 4]
        simulation.truths = [{ e0 = 0, emax = 2, ed50 = 1, h = 1 }]
        """;

    private const string Separate = """
        doses.range = [0, 4]
        curves.emax = { curve = 'emax', bounds = { ed50 = [0.1, 8] }, prior = { e0 = 0, emax = 2, draws = { ed50 = [1, 2] } } }
        simulation.truths = [{ curve = 'emax', e0 = 0, emax = 2, ed50 = 1 }]
        """;

    private static readonly Study Study = StudyFile.Parse(Nested).Ok();

    private static readonly Observations Data = Observations
        .FromRows(Study.Model, [0, 1, 2, 3, 4, 4], [0, 1, 1.2, 1.6, 1.5, 1.7])
        .Ok();

    [Fact]
    public void A_null_argument_throws_and_is_named()
    {
        var calls = (
            from assembly in new[] { typeof(ModelAveraging).Assembly, typeof(StudyFile).Assembly, typeof(Report).Assembly }
            from type in assembly.GetExportedTypes()
            from member in type.GetMembers(
                    BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly
                )
                .OfType<MethodBase>()
            where
                member is { IsStatic: true, IsSpecialName: false }
                || (member.IsConstructor && type.GetMethod("Deconstruct") is null)
            from parameter in member.GetParameters()
            where
                !parameter.ParameterType.IsValueType
                && new NullabilityInfoContext().Create(parameter).WriteState == NullabilityState.NotNull
            select (Member: member, Parameter: parameter)
        ).ToArray();

        Assert.InRange(calls.Length, 100, int.MaxValue);
        Assert.All(
            calls,
            call =>
                Assert.Equal(
                    call.Parameter.Name,
                    Assert.Throws<ArgumentNullException>(() => Call(call.Member, call.Parameter)).ParamName
                )
        );
    }

    [Theory]
    [InlineData(Nested, 25)]
    [InlineData(Separate, 25)]
    public void A_null_anywhere_in_a_definition_is_a_problem(string text, int least)
    {
        var broken = WithOneNull(StudyFile.Parse(text).Ok().Definition).Cast<StudyDefinition>().ToArray();

        Assert.InRange(broken.Length, least, int.MaxValue);
        Assert.All(
            broken,
            definition => Assert.Equal("must not be null", Assert.Single(Study.Create(definition).Problems()).Cause)
        );
    }

    [Fact]
    public void A_null_in_a_list_is_a_problem()
    {
        Problem[][] found =
        [
            Prior.Create([null!]).Problems(),
            CandidateSet.Create([null!], []).Problems(),
            CandidateSet.Create(["h"], [null!]).Problems(),
            CandidateSet.Create(["h"], [new("a", [null!], 1)]).Problems(),
            Observations.FromRows(Study.Model, [0, 1], [1, 2], [null!]).Problems(),
            Read(new() { Where = null! }),
            Read(new() { Where = [("dose", null!)] }),
            Read(new() { Covariates = null! }),
            Read(new() { Covariates = [null!] }),
        ];

        Assert.All(found, problems => Assert.Equal("must not be null", Assert.Single(problems).Cause));
        static Problem[] Read(DataSelection selection) =>
            DataFile.ReadStream(new MemoryStream("dose,response\n0,1"u8.ToArray()), Study.Model, selection).Problems();
    }

    [Fact]
    public void An_undefined_choice_or_a_negative_count_of_threads_is_a_problem()
    {
        const IntervalMethod Unknown = (IntervalMethod)99;
        var d = Study.Definition;
        StudyDefinition[] definitions =
        [
            d with
            {
                Family = (ResponseFamily)99,
            },
            d with
            {
                Link = (Link)99,
            },
            d with
            {
                Criterion = (CriterionKind)99,
            },
            d with
            {
                Estimator = (Estimator)99,
            },
            d with
            {
                OverPrior = (OverPrior)99,
            },
            d with
            {
                Target = new Effect(1) { Scale = (TargetScale)99 },
            },
            d with
            {
                Test = new() { Over = (PowerOver)99 },
            },
        ];

        Assert.All(definitions, definition => Assert.NotEmpty(Study.Create(definition).Problems()));
        Assert.Equal(
            "FitRequest.Interval",
            Assert.Single(ModelAveraging.Fit(Study, Data, new() { Interval = Unknown }, null).Problems()).Place
        );
        Assert.Equal(
            "SimulationRequest.Interval",
            Assert.Single(ModelAveraging.Simulate(Study, new() { Interval = Unknown }).Problems()).Place
        );
        Assert.Equal(
            "RunOptions.Threads",
            Assert.Single(ModelAveraging.Optimize(Study, new() { Threads = -1 }).Problems()).Place
        );
    }

    /// <summary>The other arguments only have to be there, since none is looked into before all are checked.</summary>
    private static void Call(MethodBase member, ParameterInfo missing)
    {
        object?[] arguments =
        [
            .. member.GetParameters().Select(parameter => parameter == missing ? null : Any(parameter.ParameterType)),
        ];
        if (member is ConstructorInfo constructor)
            constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
        else
            member.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    private static object? Any(Type type)
    {
        object[] known =
        [
            "",
            Stream.Null,
            new double[0, 0],
            Vector<double>.Build.Dense(1),
            Matrix<double>.Build.Dense(1, 1),
            Errors.Cancelled,
        ];
        if (type.IsValueType)
            return Activator.CreateInstance(type);
        if (type.IsInterface)
            return Array.CreateInstance(type.GenericTypeArguments[0], 0);
        return Array.Find(known, type.IsInstanceOfType)
            ?? System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type);
    }

    /// <summary>Every copy of a value that has one null where its type allows none.</summary>
    private static IEnumerable<object> WithOneNull(object value)
    {
        if (value is IDictionary table)
            return table.Keys.Cast<string>().Where(key => table[key] is not ValueType).Select(key => With(table, key));
        if (value is IEnumerable list and not string)
        {
            var items = list.Cast<object>().ToArray();
            return (
                from i in Enumerable.Range(0, items.Length)
                where items[i] is not ValueType
                from changed in WithOneNull(items[i]).Prepend(null)
                select With(value, items, i, changed)
            );
        }

        return (
            from property in value.GetType().GetProperties()
            where
                property.SetMethod is { IsPublic: true }
                && !property.PropertyType.IsValueType
                && property.GetValue(value) is not null
            let within = WithOneNull(property.GetValue(value)!)
            from changed in new NullabilityInfoContext().Create(property).WriteState == NullabilityState.NotNull
                ? within.Prepend(null)
                : within
            select With(value, property, changed)
        );
    }

    private static object With(IDictionary table, string key)
    {
        var copy = (IDictionary)
            Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(table.GetType().GenericTypeArguments), table)!;
        copy[key] = null;
        return copy;
    }

    private static Array With(object list, object[] items, int position, object? item)
    {
        var copy = Array.CreateInstance(list.GetType().GetInterface("IEnumerable`1")!.GenericTypeArguments[0], items.Length);
        items.CopyTo(copy, 0);
        copy.SetValue(item, position);
        return copy;
    }

    private static object With(object record, PropertyInfo property, object? value)
    {
        var copy = record.GetType().GetMethod("<Clone>$")!.Invoke(record, null)!;
        property.SetValue(copy, value);
        return copy;
    }
}
