using Fisheries.Formats.Results;

namespace Fisheries.Pipeline.Models;

/// <summary>The tables to which every kind of model adds its rows.</summary>
internal static class FitTables
{
    public static ResultTable Fits(IEnumerable<object?[]> rows) => new("fits",
        "model,survey,stage,deviance,null_deviance,pseudo_r2,family,response,hauls,hauls_with_catch,df,dispersion,iterations,converged,rotation_degrees,failed_replicates", rows);

    public static ResultTable Terms(IEnumerable<object?[]> rows) => new("terms", "model,survey,stage,term,df,p_value,f,nonlinear_df,nonlinear_p_value,nonlinear_f,in_model", rows);

    public static ResultTable Effects(IEnumerable<object?[]> rows) => new("partial_effects", "model,survey,stage,term,value,effect,se", rows);

    /// <summary>One table for each name, with fits.csv and terms.csv even if no model was fitted.</summary>
    public static IEnumerable<ResultTable> Merge(IEnumerable<ResultTable> tables) => tables.Concat([Fits([]), Terms([])])
        .GroupBy(table => table.Name).Select(same => same.First() with { Rows = same.SelectMany(table => table.Rows) });
}
