using Fisheries.Numerics.Fitting;

namespace Fisheries.Assessment.Production;

/// <summary>A kind of production model. Its first parameter is the unfished biomass in tonnes.</summary>
internal interface IDynamics
{
    /// <summary>What its biomass is called in the results.</summary>
    string BiomassName { get; }

    /// <summary>Those after the first.</summary>
    Parameter[] Productivity { get; }

    IPopulation Start(double[] parameters);
}

/// <summary>A stock at the start of a year. Each step takes it to the start of the next.</summary>
internal interface IPopulation
{
    double BiomassT { get; }

    /// <param name="catchesT">Of each fleet.</param>
    /// <param name="surveyedT">Gets the biomass that each index series sees during the year, unless it is empty.</param>
    FishedYear Take(ReadOnlySpan<double> catchesT, Span<double> surveyedT);

    /// <summary>A year with the fleets mixed as they were lately, at a catch or else at an F.</summary>
    FishedYear Project(double? catchT, double f);

    /// <summary>With the fleets mixed as they were lately.</summary>
    (double YieldT, double BiomassT) Equilibrium(double f);

    IPopulation Copy();
}

/// <param name="TakenT">Less than was asked where the stock could not give it.</param>
internal readonly record struct FishedYear(double F, double TakenT);
