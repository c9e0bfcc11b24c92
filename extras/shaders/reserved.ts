// The words that cannot name a function: keywords, reserved words, types and built-in functions.

function wordsIn(...lists: string[]): Set<string> {
  return new Set(lists.flatMap((list) => list.trim().split(/\s+/)));
}

const GLSL_KEYWORDS = `
  break case centroid const continue default discard do else false flat for highp if in inout invariant layout lowp
  mediump out precision return smooth struct switch true uniform while`;

const GLSL_RESERVED = `
  active asm atomic_uint attribute cast class coherent common double dvec2 dvec3 dvec4 enum extern external filter
  fixed fvec2 fvec3 fvec4 goto half hvec2 hvec3 hvec4 inline input interface long namespace noinline noperspective
  output partition patch public readonly resource restrict sample short sizeof static subroutine superp template this
  typedef union unsigned using varying volatile writeonly`;

const GLSL_TYPES = `
  bool bvec2 bvec3 bvec4 float int ivec2 ivec3 ivec4 mat2 mat2x2 mat2x3 mat2x4 mat3 mat3x2 mat3x3 mat3x4 mat4 mat4x2
  mat4x3 mat4x4 uint uvec2 uvec3 uvec4 vec2 vec3 vec4 void`;

const GLSL_FUNCTIONS = `
  abs acos acosh all any asin asinh atan atanh ceil clamp cos cosh cross dFdx dFdy degrees determinant distance dot
  equal exp exp2 faceforward floatBitsToInt floatBitsToUint floor fract fwidth greaterThan greaterThanEqual
  intBitsToFloat inverse inversesqrt isinf isnan length lessThan lessThanEqual log log2 main matrixCompMult max min mix
  mod modf normalize not notEqual outerProduct packHalf2x16 packSnorm2x16 packUnorm2x16 pow radians reflect refract
  round roundEven sign sin sinh smoothstep sqrt step tan tanh texelFetch texelFetchOffset texture textureGrad
  textureGradOffset textureLod textureLodOffset textureOffset textureProj textureProjGrad textureProjGradOffset
  textureProjLod textureProjLodOffset textureProjOffset textureSize transpose trunc uintBitsToFloat unpackHalf2x16
  unpackSnorm2x16 unpackUnorm2x16`;

/** GLSL ES 3.00. */
const GLSL_WORDS = wordsIn(GLSL_KEYWORDS, GLSL_RESERVED, GLSL_TYPES, GLSL_FUNCTIONS);

/** The names that GLSL and WebGL keep for themselves. */
const GLSL_OWN_PREFIX = /^(gl|GL|webgl)_/;

/** The many types of sampler and image, such as `usampler2DArray`. */
const GLSL_SAMPLER_TYPE = /^[iu]?(sampler|image)([123]D|Cube|Buffer|External)/;

export function isReservedInGlsl(word: string): boolean {
  return GLSL_WORDS.has(word) || GLSL_OWN_PREFIX.test(word) || GLSL_SAMPLER_TYPE.test(word);
}

const WGSL_KEYWORDS = `
  alias break case const const_assert continue continuing default diagnostic discard else enable false fn for if let
  loop override requires return struct switch true var while`;

const WGSL_RESERVED = `
  NULL Self abstract active alignas alignof as asm asm_fragment async attribute auto await become binding_array cast
  catch class co_await co_return co_yield coherent column_major common compile compile_fragment concept const_cast
  consteval constexpr constinit crate debugger decltype delete demote demote_to_helper do dynamic_cast enum explicit
  export extends extern external fallthrough filter final finally friend from fxgroup get goto groupshared highp impl
  implements import inline instanceof interface layout lowp macro macro_rules match mediump meta mod module move mut
  mutable namespace new nil noexcept noinline nointerpolation non_coherent noncoherent noperspective null nullptr of
  operator package packoffset partition pass patch pixelfragment precise precision premerge priv protected pub public
  readonly ref regardless register reinterpret_cast require resource restrict self set shared sizeof smooth snorm
  static static_assert static_cast std subroutine super target template this thread_local throw trait try type typedef
  typeid typename typeof union unless unorm unsafe unsized use using varying virtual volatile wgsl where with
  writeonly yield`;

/** With the words that declare a storage buffer. */
const WGSL_TYPES = `
  array atomic bool f16 f32 i32 mat2x2 mat2x2f mat2x2h mat2x3 mat2x3f mat2x3h mat2x4 mat2x4f mat2x4h mat3x2 mat3x2f
  mat3x2h mat3x3 mat3x3f mat3x3h mat3x4 mat3x4f mat3x4h mat4x2 mat4x2f mat4x2h mat4x3 mat4x3f mat4x3h mat4x4 mat4x4f
  mat4x4h ptr read read_write sampler sampler_comparison storage u32 vec2 vec2f vec2h vec2i vec2u vec3 vec3f vec3h vec3i vec3u
  vec4 vec4f vec4h vec4i vec4u`;

/** A function of one of these names would hide the built-in one from the whole shader. `main` is the user's own. */
const WGSL_FUNCTIONS = `
  abs acos acosh all any arrayLength asin asinh atan atan2 atanh bitcast ceil clamp cos cosh cross degrees determinant
  distance dot exp exp2 faceForward floor fma fract fwidth inverseSqrt length log log2 main max min mix modf normalize
  pack2x16float pack2x16snorm pack2x16unorm pack4x8snorm pack4x8unorm pow radians reflect refract round saturate select
  sign sin sinh smoothstep sqrt step tan tanh textureDimensions textureLoad textureStore transpose trunc
  unpack2x16float unpack2x16snorm unpack2x16unorm unpack4x8snorm unpack4x8unorm`;

const WGSL_WORDS = wordsIn(WGSL_KEYWORDS, WGSL_RESERVED, WGSL_TYPES, WGSL_FUNCTIONS);

/** The many types of texture, and the functions that sample them. */
const WGSL_TEXTURE_WORD = /^texture(_\w|Sample)/;

export function isReservedInWgsl(word: string): boolean {
  return WGSL_WORDS.has(word) || WGSL_TEXTURE_WORD.test(word);
}
