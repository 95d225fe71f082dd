using System.Reflection;
using System.Runtime.InteropServices;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>SCIP_STATUS as of SCIP 10. The values left out are limits of one kind or another.</summary>
internal enum ScipStatus
{
    Optimal = 1,
    Infeasible = 2,
    Unbounded = 3,
    InfeasibleOrUnbounded = 4,
    NodeLimit = 20,
    MemoryLimit = 24,
}

internal sealed class ScipException(int code) : Exception
{
    public int Code => code;
}

/// <summary>
/// The C interface of the SCIP that ships inside OR-Tools. The .NET wrapper there gives only one solution, no bound without a solution,
/// and one status for both infeasible and unbounded. Names and texts are passed as UTF-8 that ends in a zero byte.
/// </summary>
internal static class ScipNative
{
    public const int NoMemory = -1;
    public const int IntegerType = 1;
    public const int ContinuousType = 3;
    public const int LowerBoundType = 0;
    public const int UpperBoundType = 1;
    public const int DefaultSetting = 0;
    public const int FastSetting = 2;
    public const int OffSetting = 3;
    public const double Infinity = 1e20;

    private const int Okay = 1;
    private const string Library = "scip";

    static ScipNative()
    {
        NativeLibrary.SetDllImportResolver(typeof(ScipNative).Assembly, Resolve);

        // Errors come back as codes; printed as well, they would land in the service's output.
        SCIPmessageSetErrorPrinting(0, 0);
    }

    /// <summary>Throws unless a call's code says that it went well.</summary>
    public static void Check(int code)
    {
        if (code != Okay)
            throw new ScipException(code);
    }

    /// <summary>A bound as SCIP takes it.</summary>
    public static double Finite(double bound) => Math.Clamp(bound, -Infinity, Infinity);

    [DllImport(Library)] public static extern int SCIPmajorVersion();
    [DllImport(Library)] public static extern int SCIPcreate(out nint scip);
    [DllImport(Library)] public static extern int SCIPfree(ref nint scip);
    [DllImport(Library)] public static extern int SCIPincludeDefaultPlugins(nint scip);
    [DllImport(Library)] public static extern void SCIPsetMessagehdlrQuiet(nint scip, uint quiet);

    [DllImport(Library)] public static extern int SCIPsetBoolParam(nint scip, in byte name, uint value);
    [DllImport(Library)] public static extern int SCIPsetIntParam(nint scip, in byte name, int value);
    [DllImport(Library)] public static extern int SCIPsetLongintParam(nint scip, in byte name, long value);
    [DllImport(Library)] public static extern int SCIPsetRealParam(nint scip, in byte name, double value);
    [DllImport(Library)] public static extern int SCIPsetHeuristics(nint scip, int setting, uint quiet);
    [DllImport(Library)] public static extern int SCIPsetPresolving(nint scip, int setting, uint quiet);
    [DllImport(Library)] public static extern int SCIPsetSeparating(nint scip, int setting, uint quiet);

    [DllImport(Library)] public static extern int SCIPcreateProbBasic(nint scip, in byte name);
    [DllImport(Library)] public static extern int SCIPaddVar(nint scip, nint variable);
    [DllImport(Library)] public static extern int SCIPreleaseVar(nint scip, ref nint variable);
    [DllImport(Library)] public static extern int SCIPaddCons(nint scip, nint row);
    [DllImport(Library)] public static extern int SCIPreleaseCons(nint scip, ref nint row);

    [DllImport(Library)]
    public static extern int SCIPcreateVarBasic(
        nint scip, out nint variable, in byte name, double lower, double upper, double cost, int type);

    [DllImport(Library)]
    public static extern int SCIPcreateConsBasicLinear(
        nint scip, out nint row, in byte name, int count, nint[] variables, double[] coefficients, double lower, double upper);

    [DllImport(Library)]
    public static extern int SCIPcreateConsBasicBounddisjunction(
        nint scip, out nint disjunction, in byte name, int count, nint[] variables, int[] boundTypes, double[] bounds);

    [DllImport(Library)] public static extern int SCIPtransformProb(nint scip);
    [DllImport(Library)] public static extern int SCIPsolve(nint scip);
    [DllImport(Library)] public static extern int SCIPrestartSolve(nint scip);
    [DllImport(Library)] public static extern int SCIPinterruptLP(nint scip, uint interrupt);

    [DllImport(Library)] public static extern ScipStatus SCIPgetStatus(nint scip);
    [DllImport(Library)] public static extern double SCIPgetDualbound(nint scip);
    [DllImport(Library)] public static extern double SCIPgetPrimalbound(nint scip);
    [DllImport(Library)] public static extern int SCIPgetNSols(nint scip);
    [DllImport(Library)] public static extern nint SCIPgetSols(nint scip);
    [DllImport(Library)] public static extern int SCIPgetSolVals(nint scip, nint solution, int count, nint[] of, [Out] double[] values);

    [DllImport(Library)] private static extern void SCIPmessageSetErrorPrinting(nint printer, nint data);

    /// <summary>Outside Windows, a library's handle also finds the symbols of those it links to, whose file names hold versions.</summary>
    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? path) =>
        name == Library ? NativeLibrary.Load(OperatingSystem.IsWindows() ? "libscip" : "google-ortools-native", assembly, path) : 0;
}
