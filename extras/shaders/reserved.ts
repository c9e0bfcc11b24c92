// The keywords, reserved words, types and built-in functions of GLSL ES 3.00 and of WGSL, as patterns.

const anyOf = (patterns: string): RegExp => new RegExp(`^(${patterns.trim().split(/\s+/).join('|')})$`);

const BOTH = `
abs a?(cos|sin|tan)h? ceil clamp cross degrees determinant distance dot exp2? floor fract fwidth inverse[sS]qrt length
log2? max min mix mod modf normalize pow radians reflect refract round sign smoothstep sqrt step transpose trunc
face[fF]orward (un)?pack(\\d|[SU]norm|Half)\\w* [biu]?vec[234][fhiu]? mat[234](x[234][fh]?)? main active asm attribute bool
break case cast class coherent common const continue default discard do else enum extern external false filter for goto
highp if inline interface layout lowp mediump namespace noinline noperspective partition patch precision public readonly
resource restrict return sizeof smooth static struct subroutine switch template this true typedef union using varying
volatile while writeonly`;

export const GLSL_WORDS: RegExp = anyOf(`${BOTH}
(webgl|gl|GL)_\\w* [iu]?(sampler|image)([123]D|Cube|Buffer|External)\\w* [dfh]vec[234] all any atomic_uint centroid
dFd[xy] double equal fixed flat float floatBitsTo(Int|Uint) (greater|less)Than(Equal)? half in inout input u?int
u?intBitsToFloat invariant inverse isinf isnan long matrixCompMult not notEqual out outerProduct output roundEven sample
short superp texelFetch(Offset)? texture(Size|(Proj)?(Lod|Grad)?(Offset)?) uniform unsigned void`);

export const WGSL_WORDS: RegExp = anyOf(`${BOTH}
NULL Self abstract alias align(as|of) all any array arrayLength as asm_fragment async atan2 atomic auto await become
binding_array bitcast catch co_(await|return|yield) column_major compile(_fragment)? concept const_(assert|cast)
const(eval|expr|init) continuing crate debugger decltype delete demote(_to_helper)? diagnostic dynamic_cast enable
explicit export extends f16 [fiu]32 fallthrough final finally fma fn friend from fxgroup get groupshared impl implements
import instanceof let loop macro(_rules)? match meta module move mut mutable new nil noexcept nointerpolation
non_?coherent null nullptr of operator override package packoffset pass pixelfragment precise premerge priv protected ptr
pub read ref regardless register reinterpret_cast requires? sampler(_comparison)? saturate select self set shared snorm
static_(assert|cast) std storage super target texture(_\\w+|Load|Store|Sample\\w*|Dimensions) thread_local throw trait try
type typeid typename typeof unless unorm unsafe unsized use var virtual wgsl where with yield`);
