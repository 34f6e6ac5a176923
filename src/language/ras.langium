grammar Ras

// Each statement starts with its keyword, and has a file in statements/.
// The statements of a block are offered, evaluated and lowered in the order in which it lists them.
entry Model:
    (resourceLists+=ResourceList | carriers+=Carrier | processes+=Process | params+=Param | mixes+=Mix
        | keeps+=Keep | supervisors+=Supervisor | phases+=Phases | fixedTimes+=FixedTimes | changeovers+=Changeover
        | rounds+=Round)*;

Param: 'param' name=Name '=' value=Expr;

ResourceList:
    'resource' resources+=Resource (',' resources+=Resource)* ('capacity' capacity=Expr)?
    ('mtbf' mtbf=Expr 'mttr' mttr=Expr)?;
Resource: name=Name;

Carrier:
    'carrier' resources+=Resource (',' resources+=Resource)* ('hands' hands=Expr)?
    ('pick' pick=Duration)? ('place' place=Duration)? ('travel' travel=Duration)?;
Changeover:
    'changeover' resource=[Resource:Name] ('(' from=Setting arrow=('->' | '<->') to=Setting ')')? 'time' time=Duration;
// A setting needs no declaration.
Setting: label=Name;
Duration: distribution=Distribution | time=Expr;

Process:
    'process' name=Name '{'
        (stages+=Stage | routes+=Route | chances+=Chance | starts+=Start | limits+=Limit | keeps+=Keep | pins+=Pin
            | drops+=Drop | demands+=Demand)*
    '}';

Stage:
    'stage' name=Name ('uses' needs+=Need ('+' needs+=Need)*)?
    ('time' (distribution=Distribution | time=Expr) | 'rate' rate=Expr)? ('wait' wait=Expr)? ('yield' yield=Expr)?;
Need: (amount=(Amount | ParamRef) '*')? resource=[Resource:Name] ('(' from=Setting ('->' to=Setting)? ')')?;
Amount infers Literal: value=NUMBER;
Distribution: kind=Name '(' arguments+=Expr (',' arguments+=Expr)* ')';

Route: 'route' steps+=Step ('->' steps+=Step)+ ('by' carrier=[Resource:Name])?;
Step: stages+=StageRef | '(' stages+=StageRef (('|' stages+=StageRef)+ | (isTogether?='&' stages+=StageRef)+)? ')';
Chance: 'chance' from=StageRef '->' outcomes+=Outcome (',' outcomes+=Outcome)* ('by' carrier=[Resource:Name])?;
Outcome: (stages+=StageRef | '(' stages+=StageRef ('|' stages+=StageRef)* ')') '=' odds=Expr;
Start: 'start' stages+=StageRef (',' stages+=StageRef)*;
StageRef: stage=[Stage:Name];

Limit: 'limit' value=Expr;
Demand: 'demand' value=Expr;
Keep: 'keep' value=Expr measure=('edge' | 'edges' | 'stage' | 'stages' | 'route' | 'routes');
Pin: 'pin' path+=StageRef ('->' path+=StageRef)*;
Drop: 'drop' path+=StageRef ('->' path+=StageRef)?;

Mix: 'mix' weights+=Weight (',' weights+=Weight)*;
Weight: process=[Process:Name] '=' value=Expr;

Supervisor: 'supervisor' kinds+=Kind ('|' kinds+=Kind)*;
Kind: kind=('optimal' | 'banker') | kind='run' ('(' ranks+=Rank ('<' ranks+=Rank)* ')')?;
Rank: resources+=ResourceRef (',' resources+=ResourceRef)*;
ResourceRef: resource=[Resource:Name];

Phases: 'phases' value=Expr;
FixedTimes: 'times' kind='fixed';
Round: 'round' value=Expr;

// Operands form flat lists, so that a long sum does not become a deep tree.
Expr: Product ({infer Calculation.operands+=current} (operators+=('+' | '-') operands+=Product)+)?;
Product infers Expr: Factor ({infer Calculation.operands+=current} (operators+=('*' | '/') operands+=Factor)+)?;
Factor infers Expr:
    {infer Literal} value=NUMBER (unit=UNIT | isPercent?='%')?
    | ParamRef
    | {infer Negation} '-' operand=Factor
    | {infer Group} '(' inner=Expr ')';
// This also stands for a unit without a number, as in `12/h`.
ParamRef: param=[Param:Name];

// Every keyword is also a legal name.
Name returns string:
    ID | UNIT | QUOTED | 'param' | 'resource' | 'capacity' | 'process' | 'stage' | 'stages' | 'uses' | 'time' | 'rate'
    | 'route' | 'routes' | 'limit' | 'demand' | 'keep' | 'edge' | 'edges' | 'pin' | 'drop' | 'mix' | 'supervisor'
    | 'optimal' | 'banker' | 'run' | 'phases' | 'times' | 'fixed' | 'wait' | 'changeover' | 'carrier' | 'hands'
    | 'pick' | 'place' | 'travel' | 'by' | 'round' | 'chance' | 'start' | 'yield' | 'mtbf' | 'mttr';

hidden terminal WS: /\s+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;
terminal NUMBER returns number: /(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?/;
terminal UNIT: /(ms|s|min|h|d)\b/;
// syntax/tokens.ts does the lexing, and accepts the letters of every script in a name.
terminal ID: /[_a-zA-Z]\w*/;
terminal QUOTED: /"(?:[^"\\]|\\[\s\S])*"/;
