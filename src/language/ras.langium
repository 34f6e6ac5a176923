grammar Ras

// Each statement starts with its keyword, and has a file in statements/.
// The statements of a block are offered, evaluated and lowered in the order in which it lists them.
entry Model:
    (resourceLists+=(ResourceList | ZoneList) | carriers+=Carrier | processes+=Process | params+=Param | mixes+=Mix
        | keeps+=Keep | supervisors+=Supervisor | phases+=Phases | fixedTimes+=FixedTimes | changeovers+=Changeover
        | rounds+=Round | lanes+=(Lane | OneWay) | laneDrops+=LaneDrop | spendings+=Spending | requires+=Require)*;

Param: 'param' name=Name '=' value=Expr;

ResourceList:
    keyword='resource' resources+=Resource (',' resources+=Resource)* ('capacity' capacity=Expr)?
    ('mtbf' mtbf=Expr 'mttr' mttr=Expr)? ('cost' cost=Expr)?;
Resource: name=Name;

// A zone is a resource, and a trip is a stage. Their `keyword` tells them from the others.
ZoneList infers ResourceList:
    keyword='zone' resources+=Zone (',' resources+=Zone)* ('capacity' capacity=Expr position=Position?)?
    ('mtbf' mtbf=Expr 'mttr' mttr=Expr)? ('cost' cost=Expr)?;
Zone infers Resource: name=Name position=Position?;
Position: 'at' '(' x=Expr ',' y=Expr ')';

Lane:
    keyword='lane' zones+=ZoneRef (arrows+=('->' | '<->') zones+=ZoneRef)+ 'time' time=Duration
    ('uses' needs+=Need ('+' needs+=Need)*)? ('cost' cost=Expr)?;
OneWay infers Lane:
    keyword='oneway' zones+=ZoneRef (arrows+=('->' | '<->') zones+=ZoneRef)+ 'time' time=Duration
    ('uses' needs+=Need ('+' needs+=Need)*)? ('cost' cost=Expr)?;
LaneDrop: 'drop' 'lane' zones+=ZoneRef (arrows+=('->' | '<->') zones+=ZoneRef)+;
ZoneRef: resource=[Resource:Name];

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
        (stages+=(Stage | Trip) | routes+=Route | chances+=Chance | starts+=Start | limits+=Limit | keeps+=Keep | pins+=Pin
            | drops+=Drop | demands+=Demand)*
    '}';

Stage:
    keyword='stage' name=Name ('uses' needs+=Need ('+' needs+=Need)*)?
    ('time' (distribution=Distribution | time=Expr) | 'rate' rate=Expr)? ('wait' wait=Expr)? ('yield' yield=Expr)?
    ('cost' cost=Expr)?;
Trip infers Stage:
    keyword='trip' name=Name 'from' from=ZoneRef 'to' to=ZoneRef ('uses' needs+=Need ('+' needs+=Need)*)?
    ('paths' paths=Expr)? ('cost' cost=Expr)?;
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
Keep:
    'keep' value=Expr
    measure=('edge' | 'edges' | 'stage' | 'stages' | 'route' | 'routes' | 'path' | 'paths' | 'lane' | 'lanes');
Spending: 'budget' value=Expr;
Pin: 'pin' path+=StageRef ('(' zones+=ZoneRef ('->' zones+=ZoneRef)+ ')' | ('->' path+=StageRef)+)?;
Drop: 'drop' path+=StageRef ('(' zones+=ZoneRef ('->' zones+=ZoneRef)+ ')' | '->' path+=StageRef)?;

Mix: 'mix' weights+=Weight (',' weights+=Weight)*;
Weight: process=[Process:Name] '=' value=Expr;

Require: 'require' terms+=StageCount ('+' terms+=StageCount)* '<=' most=Expr;
StageCount: (weight=(Amount | ParamRef) '*')? process=[Process:Name] '.' stage=[Stage:Name];

Supervisor: 'supervisor' kinds+=Kind ('|' kinds+=Kind)*;
Kind: kind=('optimal' | 'banker' | 'none') | kind='run' ('(' ranks+=Rank ('<' ranks+=Rank)* ')')?;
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
    | 'require' | 'none'
    | 'optimal' | 'banker' | 'run' | 'phases' | 'times' | 'fixed' | 'wait' | 'changeover' | 'carrier' | 'hands'
    | 'pick' | 'place' | 'travel' | 'by' | 'round' | 'chance' | 'start' | 'yield' | 'mtbf' | 'mttr'
    | 'zone' | 'at' | 'lane' | 'lanes' | 'oneway' | 'trip' | 'from' | 'to' | 'path' | 'paths' | 'cost' | 'budget';

hidden terminal WS: /\s+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;
terminal NUMBER returns number: /(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?/;
terminal UNIT: /(ms|s|min|h|d)\b/;
// syntax/tokens.ts does the lexing, and accepts the letters of every script in a name.
terminal ID: /[_a-zA-Z]\w*/;
terminal QUOTED: /"(?:[^"\\]|\\[\s\S])*"/;
