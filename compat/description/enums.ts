/**
 * The CL interface's enumerations, by C type name. NAG publishes no values, so these are our own.
 * They are distinct across all types, because x04nbc names a value without being told its type.
 */
export const ENUMS = {
  Nag_Boolean: { Nag_FALSE: 0, Nag_TRUE: 1 },
  Nag_OrderType: { Nag_RowMajor: 101, Nag_ColMajor: 102 },
  Nag_TransType: { Nag_NoTrans: 111, Nag_Trans: 112, Nag_ConjTrans: 113 },
  Nag_DiagType: { Nag_NonUnitDiag: 131, Nag_UnitDiag: 132, Nag_NonRefDiag: 133 },
  Nag_MatrixType: { Nag_GeneralMatrix: 151, Nag_LowerMatrix: 152, Nag_UpperMatrix: 153 },
  Nag_LabelType: { Nag_NoLabels: 161, Nag_IntegerLabels: 162, Nag_CharacterLabels: 163 },
  Nag_NormType: {
    Nag_OneNorm: 171,
    Nag_RealOneNorm: 172,
    Nag_TwoNorm: 173,
    Nag_InfNorm: 175,
    Nag_RealInfNorm: 176,
    Nag_RealMaxNorm: 178,
  },
  Nag_InitializeA: { Nag_InitializeI: 201, Nag_InputA: 202 },
  Nag_SparseNsym_Method: {
    Nag_SparseNsym_RGMRES: 1101,
    Nag_SparseNsym_CGS: 1102,
    Nag_SparseNsym_BiCGSTAB: 1103,
    Nag_SparseNsym_TFQMR: 1104,
  },
  Nag_SparseNsym_PrecType: {
    Nag_SparseNsym_NoPrec: 1111,
    Nag_SparseNsym_Prec: 1112,
    Nag_SparseNsym_JacPrec: 1113,
    Nag_SparseNsym_SSORPrec: 1114,
  },
  Nag_SparseNsym_Weight: { Nag_SparseNsym_UnWeighted: 1121, Nag_SparseNsym_Weighted: 1122 },
  Nag_SparseNsym_Piv: {
    Nag_SparseNsym_NoPiv: 1131,
    Nag_SparseNsym_UserPiv: 1132,
    Nag_SparseNsym_PartialPiv: 1133,
    Nag_SparseNsym_CompletePiv: 1134,
  },
  Nag_SparseNsym_Fact: { Nag_SparseNsym_UnModFact: 1141, Nag_SparseNsym_ModFact: 1142 },
  Nag_SparseNsym_CheckData: { Nag_SparseNsym_NoCheck: 1151, Nag_SparseNsym_Check: 1152 },
  Nag_SparseNsym_Dups: {
    Nag_SparseNsym_RemoveDups: 1161,
    Nag_SparseNsym_SumDups: 1162,
    Nag_SparseNsym_FailDups: 1163,
  },
  Nag_SparseNsym_Zeros: {
    Nag_SparseNsym_RemoveZeros: 1171,
    Nag_SparseNsym_KeepZeros: 1172,
    Nag_SparseNsym_FailZeros: 1173,
  },
  Nag_SparseNsym_Store: {
    Nag_SparseNsym_StoreCS: 1181,
    Nag_SparseNsym_StoreSCS: 1182,
    Nag_SparseNsym_StoreCCS: 1183,
  },
  Nag_SparseSym_Method: {
    Nag_SparseSym_CG: 1201,
    Nag_SparseSym_SYMMLQ: 1202,
    Nag_SparseSym_Lanczos: 1203,
    Nag_SparseSym_MINRES: 1204,
  },
  Nag_SparseSym_PrecType: {
    Nag_SparseSym_NoPrec: 1211,
    Nag_SparseSym_Prec: 1212,
    Nag_SparseSym_JacPrec: 1213,
    Nag_SparseSym_SSORPrec: 1214,
  },
  Nag_SparseSym_Weight: { Nag_SparseSym_UnWeighted: 1221, Nag_SparseSym_Weighted: 1222 },
  Nag_SparseSym_Piv: {
    Nag_SparseSym_NoPiv: 1231,
    Nag_SparseSym_UserPiv: 1232,
    Nag_SparseSym_MarkPiv: 1233,
  },
  Nag_SparseSym_Fact: { Nag_SparseSym_UnModFact: 1241, Nag_SparseSym_ModFact: 1242 },
  Nag_SparseSym_CheckData: { Nag_SparseSym_NoCheck: 1251, Nag_SparseSym_Check: 1252 },
  Nag_SparseSym_Dups: {
    Nag_SparseSym_RemoveDups: 1261,
    Nag_SparseSym_SumDups: 1262,
    Nag_SparseSym_FailDups: 1263,
  },
  Nag_SparseSym_Zeros: {
    Nag_SparseSym_RemoveZeros: 1271,
    Nag_SparseSym_KeepZeros: 1272,
    Nag_SparseSym_FailZeros: 1273,
  },
  Nag_SparseSym_Bisection: { Nag_SparseSym_NoBisect: 1281, Nag_SparseSym_Bisect: 1282 },
  Nag_ColumnPermutationType: {
    Nag_Sparse_Identity: 1301,
    Nag_Sparse_User: 1302,
    Nag_Sparse_Colamd: 1303,
  },
} as const satisfies Record<string, Record<string, number>>;
