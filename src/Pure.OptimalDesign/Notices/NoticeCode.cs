namespace Pure.OptimalDesign.Notices;

/// <summary>The kinds of <see cref="Notice"/>. Pipelines depend on how these are spelt, so none is ever renamed.</summary>
internal enum NoticeCode
{
    // A prior, and the data that update it.
    PriorError,
    MaximinAtNodes,
    TargetAbsent,
    FixedTarget,
    FixedEstimate,
    AllocatedOnce,
    AllocatedBeside,
    MissingResponses,
    FewAtoms,
    NoTrend,
    PriorContradicted,
    NoFirstStageFit,

    // A design's arms, its criterion and its power.
    LostDigits,
    NoPlacebo,
    NoTopDose,
    NearKink,
    TinyArm,
    LowPower,
    TwoStagePower,

    // How the effect and the test are read.
    EffectScale,
    TargetScale,
    BothDirections,
    PriorLeftOut,

    // Data, and the fitted average.
    TestLeftOut,
    RejectedWeights,
    DosesOutsideRange,
    NoLowestDose,
    BaselineAssumed,
    FlatData,
    ExactFit,
    AllOrNone,
    LikelihoodConstant,
    StudyWeights,
    WholeRangeInterval,
    LackOfFit,
    Overdispersion,
    FixedByShape,
    TurnsDown,
    NoControl,
    NoSignificantCurve,

    // One candidate's fit.
    NotConverged,
    LimitingCurve,
    OnBound,
    NotIdentified,
    ReversedSlope,
    VanishingVariance,
    Pole,
    NoTarget,

    // True values beyond the bounds.
    TruthOutsideBounds,
    PriorOutsideBounds,

    // Simulated trials.
    PredictionFarOff,
    TruthsFromPrior,
    LikelihoodScaled,
    TruthsWithoutTarget,
    CannotFit,
    LowCoverage,
    IncompleteTrials,
    WildEstimates,
    ManyFailures,
    LevelExceeded,
    PowerOverstated,
    BetterDesignBarred,
    NotSimulated,
    TargetBelowDoses,
    NoSpareDose,

    // The comparison with practice.
    PracticeBetter,
    PracticeKept,
    PracticeNotBeaten,
    UnlistedInDoubt,

    // Sample sizes.
    NoSizeEnough,
    BreaksConstraints,
    SizeNotConfirmed,
    OptimumLeftOut,
    FixedWeightOptimum,
    ConditionNotMet,

    // How a file was read.
    OtherSheet,
    RowNames,
    RowsAsSubjects,
    TotalRows,
    HiddenRows,
    ErrorsAsMissing,
    UnreadColumns,
    PooledGroups,
    UnselectedCase,
    UnselectedEmpty,
    LevelsByCase,
    TextCovariate,
    CovarianceOrder,
    IndependentDifferences,
    ErrorDisagrees,
    RepeatedSubjects,
    UnusedExposure,
    CodesAsSlope,
    AdjustedSizes,
    DosesFilled,
    ExcludedValues,
}
