# Phrase rules, each beside an example that it reads. docs/rules.md gives the notation.
#   <phrase>  CLASS  CLASS.entry  word  'punctuation'  (a | b c)  x? x* x+   what may stand here
#   role:x    x has that role      role=value    the phrase has that role      ~n    the rule costs n more
# The cheapest reading wins, and each word or lexicon phrase costs 1. Two that cost the same and differ are both distrusted.
grammar:
  # --- Sentences
  sentence:
    "duty:<duty> (link:<link> duty:<later-duty>)*": the bells shall ring and the barriers remain raised
  link:
    "(, | ;)? joint:CONJ (, ~1)? | , (AHEAD_WHICH ~3 | ~8) | ;": ", and"
    ", manner:MANNER.then sequel=then ~-2": ", after which"
    "(, | ~3) WHEN.when manner=then sequel=when": ", when"
    "ROUGH rough=yes ~30": ""
  joint:
    "(, | ;)? joint:CONJ | , ~3 | ;": ", and"
  pause:
    ",? joint:CONJ | ,": ", and"
  later-duty:
    "<duty>": the barriers shall fall
    "modal:MODAL subject:<subjects> <predicates> ~3": shall any boom come within 1 metre of the kerb
    "subject:<subjects> to <predicates> gapped=yes ~2": the bells to ring
    "subject:<subjects> predicate:(verb=be part:(TIMED amount:<amount> taking=yes)) gapped=yes ~2": the exit barriers a further 6 seconds
    "subject:<subjects> predicate:(verb=be part:(MEASURED <extent>) <parts>) gapped=yes ~1": the footway 2 metres wide
    "subject:<subjects> predicate:((verb:VERBED voice=passive | verb:STATE) <parts>) gapped=yes ~6": an alarm given to the signaller
  duty:
    "(but | and)? (front:<front> (, | DASH)?)* <clause>": if all power is lost, the barriers shall fall
  front:
    "condition:<conditions>": when the train has passed
    "<adjunct> ~1 | not:NEG ~3": at the crossing
    "condition:<posture>": in the raised position
    "condition:(marker=when event:(subject:<subjects> being predicate:(verb:STATE))) ~2": the entrance barriers being down
  posture:
    "marker=while event:(predicate:(verb:STATE.raised | verb:STATE.lowered))": in the raised position
  clause:
    "subject:<subjects> ,? (manner:MANNER.together ~2)? <modal> <predicates>": the barriers shall not rise
    "subject:<subjects> ,? <adverb>* FINITE predicate:<predicate> (link:<joint> FINITE predicate:<predicate> | link:(,?) predicate:<by-the-way>)* (NO_MODAL ~1 | ~7)": the barriers stop
    "subject:<subjects> (is | are) <adverb>+ to modal=shall <predicates>": the barriers are not to rise
    "there <modal> be <adverb>* subject:<things> predicate:(verb=provide voice=passive <parts>)": there shall be a gate on each side
    "there <modal> be <adverb>* moved:VERBED (,? part:<place> ,?)* subject:<things> predicate:(voice=passive <parts>)": there shall be left a clear exit
    "there <modal> be MEASURED much:(amount:<amount>) between subject:<held> and datum:<held> predicate:(verb=be)": there shall be 450 mm between a raised boom and the kerb
    "MEASURED much:(amount:<amount> left=yes) of WHICH? (NOUN.carriageway | NOUN.road) <modal> (VERB.remain | be VERBED.leave) (clear | free | open | unobstructed) predicate:(verb=be <parts>)": 3 metres of carriageway shall remain clear
    "there <modal> be MEASURED much:(amount:<amount>) of subject:<subjects> predicate:(verb=be <parts>)": there shall be 1 metre of underclearance
    "it <modal> be <adverb>* (possible | impossible not=not) (<phrase-aside> | manner:MANNER | PADDING)* to <predicates> ability=yes": it shall not be possible to raise the barriers
    "WHICH? <means> MODAL.shall (be VERBED? SO_THAT.such_that | be so VERBED that | (VERB.ensure | VERB.secure | VERB.see to it) that) ,? inner:<sentence>": the arrangements shall be such that the bells will ring
    "WHICH? mark:ADJ.following? NOUN.sequence (MODAL.shall (be (as follow)? | VERB.operate as follow | VERB.occur | VERB.apply) | is as follow) heading=yes": the sequence shall be as follows
    "front:(not:NEG) (front:<place>)? modal:MODAL subject:<subjects> <predicates> ~1": at no point shall the gap exceed 1 metre
    "cause:<timed> <modal> predicate:(verb=be (be | VERB.exceed bound=more_than) <adverb>* part:(TIMED amount:<amount> taking=yes) <parts>)": the time taken to rise shall not exceed 8 seconds
    "(PERIOD (of | for RELATIVE)?)? subject:<subjects> predicate:((verb:VERBING.show | verb:VERB.show | verb=show | verb:STATE.lowered) part:(BEFORE end:<moment> MODAL.shall be TIMED amount:<amount>)) ~2": red lights before the barriers start to fall shall be 5 seconds
    "first:<deed> <modal> be <adverb>* VERBED.follow <adverb>* by second:<deed>": the extinction of the amber lights shall be followed by the showing of the red lights
    "cause:<deed> FINITE predicate:<predicate> (NO_MODAL ~2 | ~7)": lowering takes 8 seconds
    "cause:<deed> (VERBING.occur | RELATIVE VERB.occur)? (front:(condition:<conditions>))? ,? <modal> <predicates> ~1": pressing the lower button shall close the crossing
    "front:(prep=at object:<things>) <modal> be VERBED.give subject:<subjects> predicate:(verb=give voice=passive <parts>) ~-1": the control centre shall be given an alarm
    "<interval>": at least 27 seconds shall elapse between the start of the amber lights and the arrival of the train
    "WHICH PERIOD (VERBED.permit (for DEED.rise)?)? <modal> be (VERBED.extend | VERBED.increase) by TIMED amount:<amount> <parts> allowance=yes": that period may be extended by 2 seconds
    "TIMED amount:<amount> <modal> be (VERBED.add | VERBED.permit) <parts> allowance=yes": a further 2 seconds may be added
    "WHICH? extreme:EXTREME? quantity:QUANTITY between subject:<held> and datum:<held> ,? <modal> <predicates>": the distance between the tip and the lamp shall be 150 mm
    "WHICH? extreme:EXTREME? quantity:QUANTITY from subject:<held> to datum:<held> ,? <modal> <predicates>": the distance from the line to the signal shall be 1 metre
    "WHICH? extreme:EXTREME? quantity:QUANTITY of subject:(thing:<thing>) <set-against> <modal> <predicates> ~-1": the height of the barrier above the road shall be 1 metre
    "subject:(thing:<thing>) <set-against> MODAL.shall predicate:(verb=be be part:(MEASURED amount:<amount>)) ~1": stop line to signal shall be 1 metre
    "WHICH? extreme:EXTREME? quantity:QUANTITY of subject:<subjects> ,? <modal> <predicates>": the minimum width of the road shall be 5 metres
    "subject:<thing> (' s?)? extreme:EXTREME? quantity:QUANTITY (front:<adjunct>)* <modal> <predicates>": the carriageway width shall be 5 metres
    "(exempts:<citation> | (nothing not=not in)? exempts:<this-provision>) (MODAL.shall | DO)? not:NEG? VERB.apply <parts>": paragraph 3 does not apply at night
    "front:(condition:<conditions>) modal:MODAL subject:<subjects> <predicates> ~2": only when the gates are shut may the train proceed
    "WHICH? <means> <modal> (VERB.permit | VERB.leave | VERB.give) TIMED amount:<amount> <ends> <parts>": the operator must allow 27 seconds between the start of the amber lights and the arrival of the train
    "WHICH ADJ.following (NOUN.step | NOUN.event | NOUN.stage | NOUN.sequence)? MODAL.shall (VERB.occur | VERB.follow) (MANNER.automatically | MANNER.alternately | in (WHICH.this | the ADJ.following)? NOUN.order)* heading=yes ~-2": the following steps must occur in turn
    "WHICH NOUN.order of NOUN.event MODAL.shall be (as follow)? heading=yes ~-2": the order of events shall be as follows
    "WHICH (NOUN.crossing | NOUN.equipment | NOUN.crossing NOUN.equipment) MODAL.shall MANNER.automatically? VERB.operate MANNER.automatically? (as follow | in WHICH ADJ.following? (NOUN.order | NOUN.sequence | NOUN.way | NOUN.manner) following?) (, PADDING)? heading=yes ~-2": the crossing must work in the following way
    "there <modal> VERB.remain (open | unobstructed | clear | free) (part:<place>)* subject:<things> predicate:(verb=provide voice=passive <parts>)": there shall remain open a passage of 3 metres
    "there BE MEASURED much:(amount:<amount>) between subject:<held> and datum:<held> predicate:(verb=be) ~3": there is 1 metre between the boom and the road
    "subject:(thing:<thing>) predicate:(verb=provide voice=passive part:<place> <parts>) NO_MODAL ~7": a gate on each side of the railway
    "subject:(thing:<thing>) predicate:(verb=provide voice=passive <parts>) NO_MODAL ~12": a gate 1.8 metres wide
  timed:
    "WHICH? extreme:EXTREME? PERIOD (VERBED.take | VERBED.occupy)? ((by | for) subject:<subjects>)? (to <verbal> | in verb:VERBING | in verb:DEED)": the time taken by the barriers to rise
    "WHICH? extreme:EXTREME? PERIOD RELATIVE? subject:<subjects> VERB.take to <verbal>": the time that the barriers take to come down
    "WHICH? (verb:DEED.lower | verb:DEED.rise) of subject:<subjects> | subject:(thing:(WHICH? (mark:ADJ)* name:NOUN)) (verb:DEED.lower | verb:DEED.rise)": descent of the barriers
    "WHICH? extreme:EXTREME? PERIOD (of | for) <deed>": the duration of the descent of the barriers
    "WHICH? extreme:EXTREME? PERIOD (of | for RELATIVE) subject:<subjects> (verb:VERB | BE verb:STATE | verb=show)": the period for which the amber lights show
    "subject:(thing:(WHICH? (mark:ADJ)* name:NOUN)) (verb:VERBING.lower | verb:VERBING.rise | verb:VERBING.raise | verb:VERBING.show | verb:VERB.show | VERB.take to <verbal>) ~2": barriers falling
    "WHICH? extreme:EXTREME? (subject:(thing:((mark:ADJ)* name:NOUN)))? (verb:DEED.lower | verb:DEED.rise | verb:VERBING.lower) PERIOD": the barrier lowering time
    "WHICH? ADJ.steady? subject:(thing:(name=amber_light (ADJ.amber | NOUN.amber_light))) verb=show (PERIOD | phase)? ~2": amber light duration
  means:
    "NOUN.arrangement | NOUN.equipment | NOUN.control | NOUN.system | NOUN.railway_undertaking | NOUN.operator | NOUN.crossing NOUN.equipment | NOUN.interlocking": arrangements
  set-against:
    "((to | from) relation=from | relation:RELATION.before | relation:RELATION.above | relation:RELATION.beyond) datum:<thing>": above the road
  this-provision:
    "this (PROVISION | NOUN.requirement)?": this paragraph
  modal:
    "(each ~3 | both ~3 | all ~3)? modal:MODAL (each | both | all)? <aside>*": shall not, when lowered,
    "(MODAL.shall not:NEG be | (is | are) not:NEG) (required | obliged) to modal=need ~-3": shall not be required to
  aside:
    "<adverb> | <phrase-aside>": then
  phrase-aside:
    "(, | ~4) part:<adjunct>+ ,": ", at the crossing,"
    "(, | ~2) part:(condition:<conditions>) (, | ~3)": ", when lit,"
    "part:<place> ~4": at night
    "part:(junk:JUNK)": "?"
  adverb:
    "not:NEG ~1": never
    "manner:MANNER": at once
    "PADDING": however

  # --- A time that must pass
  interval:
    "TIMED amount:<amount> <modal> (VERB.elapse | VERB.pass | VERB.intervene | be VERBED.permit) <ends> <parts>": 27 seconds shall elapse from the start of the amber lights to the arrival of the train
    "WHICH? extreme:EXTREME? PERIOD (which? VERB.elapse)? <ends> ,? <modal> <lasts> <parts> <lasts-too>?": the time between the start of the amber lights and the arrival of the train shall be 27 seconds
    "there <modal> be TIMED amount:<amount> <ends> <parts>": there shall be an interval of 4 seconds between the start of the red lights and the descent of the barriers
    "(subject:<things>)? (<modal> | FINITE ~2) (VERB.give <things> | be VERBED.give | VERB.have had? | VERB.receive | get) TIMED amount:<amount> (' s?)? (NOUN.warning | of NOUN.warning) (of WHICH ADJ.approaching? NOUN.train)? (,? <ends>)? <parts>": road users shall be given 27 seconds’ warning
    "TIMED amount:<amount> <modal> VERB.separate start:<moment> (from | and) end:<moment> <parts>": 27 seconds shall separate the start of the amber lights from the arrival of the train
    "WHICH? extreme:EXTREME? named:NOUN.warning_time <ends>? ,? <modal> <lasts> <parts> <lasts-too>?": the warning time shall be 27 seconds
    "WHICH? extreme:EXTREME? (NOUN.warning | NOUN.warning_time) VERBED.give? BEFORE end:<moment> ,? <modal> <lasts> <parts>": the warning before the train arrives shall be 27 seconds
    "WHICH? extreme:EXTREME? PERIOD BEFORE end:<moment> ,? <modal> <lasts> <parts> open=yes ~4": the delay before the barriers start to fall shall be 5 seconds
    "from? start:<moment> (to | UNTIL) end:<moment> <modal> <lasts> <parts> ~6": start of the amber lights to arrival of the train shall be 27 seconds
    "TIMED amount:<amount> <modal> be VERBED.permit to (VERB.pass | VERB.elapse) <ends> <parts>": "27 seconds shall be allowed to pass between the lighting of the amber lights and the arrival of the train"
  lasts-too:
    "link:<joint> too:(<modal> <lasts>)": and should not exceed 60 seconds
  lasts:
    "(be | VERB.last | VERB.exceed bound=more_than) <adverb>* TIMED amount:<amount>": be at least 27 seconds
  ends:
    ",? between start:<moment> ,? and end:<moment>": between the start of the red lights and the descent of the barriers
    ",? (VERBED.measure | VERBED.reckon)? (from | after) start:<moment> ,? (to | UNTIL | BEFORE) end:<moment>": from the time the amber lights show until the train arrives
    "BEFORE end:<moment> ,? (VERBED.measure | VERBED.reckon)? (from | after) start:<moment>": before the train arrives, reckoned from the time the amber lights show
  moment:
    "THE_TIME? event:<event> | event:<doing>": the time when the barriers begin to rise

  # --- Predicates
  predicates:
    "(pair:(either | both) ~1 | pair:neither not=not ~3)? PLAIN predicate:<predicate> (link:<joint> predicate:<later-predicate> ~1 | link:(,?) predicate:<by-the-way>)*": stop and then proceed
    "ROUGH predicate:(verb=unknown (part:<part>)* rough=yes) ~25": at the crossing
    "predicate:(be so verb:VERBED voice=passive <parts> closing:(that ,? inner:<sentence>)) ~-6": be so mounted that they are 600 mm apart
    "predicate:(so verb:VERB <object> closing:(that ,? inner:<sentence>)) ~-6": so mount each barrier that it is 1 metre from the kerb
  later-predicate:
    "<modal>? <adverb>* (PLAIN <predicate> | verb:VERBED voice=passive <parts> ~2)": shall then stop
    ", front:<front> , <modal>? PLAIN <predicate>": ", when it is lowered, shall reach the road"
    "<modal> ROUGH verb=unknown (part:<part>)* rough=yes ~25": shall at the crossing
  by-the-way:
    "(RELATIVE MODAL | (WHICH DEED | the NOUN.time VERBED.take)? AHEAD_ING) <taking> <parts>": taking 6 seconds
    "RELATIVE MODAL be (VERBED.complete | ADJ.complete) part:(TIMED (in amount:<amount> | amount:(within bound=at_most <figure>)) taking=yes)": which shall be completed in 8 seconds
    "the NOUN.time VERBED.take being part:(TIMED amount:<amount> taking=yes)": the time taken being 8 seconds
    "AHEAD_ING <verbal> part:(TIMED <time>) ~8": reaching the lowered position in 8 seconds
  predicate:
    "<verbal> <object>? <parts> closing:<closing>?": take the place of a signal
    "verb=several VERB ((, VERB)* ,? CONJ VERB) (part:<place>)? <object> <parts> ~-2": provide, maintain and operate the lights
    "verb=be part:(VERB.give amount:<amount> (' s?)? of? ADJ.normal? (working | NOUN.operation) bound:OR_BEYOND? worked:(thing:(name=crossing)) capacity=yes)": give 12 hours’ working
    "verb=be part:(<work> worked:<things> for amount:<amount> capacity=yes) <parts> ~4": work the crossing for 12 hours
    "<taking> <parts>": take 6 seconds to fall
    "(neither not=not)? (VERB.stop | VERB.prevent | VERB.interrupt) (CONJ.or (VERB.stop | VERB.prevent | VERB.interrupt))* (object:<things> from? verb:VERBING | WHICH verb:DEED (of object:<things>)?) (part:(condition:(marker:WHEN event:(it HAVE VERBED.start predicate:(verb=lower)))))? hinders=yes <parts> ~-4": stop or prevent them lowering
    "VERB.drive WHICH.its NOUN.train verb=proceed (towards and)? <parts> ~-4": drive their trains over the crossing
    "VERB.limit instead:<subjects> verb=be bound=at_most part:(MEASURED <extent>) <parts> ~-2": restrict trains to 10 mph
    "VERB.continue by verb:VERBING instead:<subjects> <parts> ~-3": continue by lowering the barriers
    "(VERB.cause | VERB.permit) instead:<subjects> to <verbal> <object>? <parts> ~-1": cause the barriers to fall
  object:
    "(PADDING | not:NEG ~1)? object:<things>": the crossing
  taking:
    "(VERB.take | VERB.occupy | VERB.last for?) part:(TIMED amount:<amount> taking=yes (,? (from | after) start:<moment> ,?)?) ((in which)? to <verbal> <object>? | in verb:VERBING | (to do so | in doing so) | ~1)": take 6 seconds to do so
  verbal:
    "verb:VERB": fall
    "VERB.exceed bound=more_than verb=be ~-1": exceed
    "BE <adverb>* VERBED.limit verb=be bound=at_most ~-1": be restricted
    "verb:UNKNOWN ~12": whirr
    "BE <adverb>* verb:UNKNOWN voice=passive ~12": be galvanised
    "BE <adverb>* (VERBED.complete | ADJ.complete) verb=complete ~-1": be completed
    "BE <adverb>* verb:STATE": are fully raised
    "BE <adverb>* verb:VERBED voice=passive ~1": be switched off
    "BE <adverb>* verb:VERBING ~1": is showing
    "BE <adverb>* being verb:VERBED voice=passive aspect=start ~-2": are being lowered
    "BE <adverb>* verb=be ~2": be
    "BE <adverb>* (due | about) to <verbal> aspect=due": are due to start lowering
    "BE <adverb>* to verb:VERB aspect=due": is to pass
    "BE <adverb>* VERBED.prevent from AHEAD_ING <verbal> not=not": be prevented from falling
    "BE <adverb>* (VERBED.show | VERBED.indicate | VERBED.prove | VERBED.detect) (as | to be)? verb:STATE ~-1": be shown as raised
    "BE <adverb>* VERBED.take to be (verb:VERBED | verb:STATE) aspect=deemed": be taken to be extinguished
    "HAVE <adverb>* AHEAD_ED <verbal> aspect=done ~1": has not failed
    "(HAVE (occasion | cause)? | VERB.require | need) to verb:VERB aspect=due": have occasion to cross
    "DO <adverb>* FINITE <verbal>": does not show
    "VERB.start <adverb>* (to <verbal> | verb:VERBING | WHICH verb:DEED) aspect=start": begin to fall
    "VERB.continue <adverb>* (to <verbal> | verb:VERBING) aspect=keep": continue to show
    "BE <adverb>* (capable | incapable not=not) of (being verb:VERBED voice=passive | verb:VERBING.clear) able=yes ~-1": be incapable of being cleared
    "(VERB.remain | VERB.keep | VERB.stand | BE <adverb>* (VERBED.keep | VERBED.maintain | VERBED.leave)) <adverb>* (verb:STATE | verb:VERBING | verb:VERBED ~1) aspect=keep": be kept raised
    "VERB.stop (to verb:VERB | verb:VERBING) aspect=cease": cease to show
    "VERB.fail to <verbal> aspect=fail": fails to rise
    "(VERB.reach aspect=end | (VERB.return | VERB.move | VERB.come | VERB.travel) to) verb:POSITION aspect=reach": reach the lowered position
    "(VERB.travel | VERB.move | VERB.go) from the (lowered | raised) NOUN.position? to verb:POSITION aspect=reach": travel from the raised to the lowered position
    "VERB.start (down verb=lower | up verb=rise) aspect=start": start down
    "(VERB.lower | VERB.rise) <adverb>* to verb:POSITION aspect=reach": descend to the lowered position
    "(VERB.lower verb=lowered | VERB.rise verb=raised) (fully | completely) aspect=reach ~-1": descend fully
    "(VERB.complete | VERB.finish) (WHICH own? (DEED.lower verb=lowered | DEED.rise verb=raised | DEED.move verb=be) | VERBING.lower verb=lowered | VERBING.rise verb=raised) aspect=reach aspect=end": complete their descent
    "(VERB.leave | VERB.move (from | out of)) POSITION.raised verb=leave_raised ~-1": leaves the raised position
    "(VERB.bring WHICH NOUN.train | BE VERBED.bring) to a (stand | halt | stop | standstill) verb=stop ~-4": bring their trains to a stand
    "BE <adverb>* VERBED.treat as (having VERBED.fail | VERBED.fail | STATE.unavailable) verb=count_as_failed ~-4": be treated as having failed
    "(VERB.come | VERB.go | VERB.move) (fully | completely) (down verb=lowered | up verb=raised) aspect=reach": come fully down
    "(VERB.change | VERB.turn | VERB.go | VERB.revert) (from (ADJ.red | ADJ.white))? to verb=show ~-1": change from red to
    "VERB.remain (at | on) verb=show aspect=keep ~2": remain at
    "BE <adverb>* VERBED.find to (be verb:STATE | have verb:VERBED.fail) ~-1": are found to have failed
    "(BE <adverb>* VERBED.return | VERB.return) to NOUN.danger verb=at_danger": be returned to danger
    "(VERB.find | VERB.report | VERB.confirm | VERB.show | VERB.prove | VERB.see | VERB.detect) that? (the NOUN.crossing | it) (to be | as | is)? STATE.clear verb=find_clear ~-3": find the crossing to be clear
    "VERB.resume verb:VERBING ~-1": resume flashing
    "VERB.fail WHICH.its NOUN.self_test verb=fail ~-2": fails its self-test
    "BE <adverb>* VERBED.find verb:STATE": be found dark
  closing:
    ",? (SO_THAT | of (such | WHICH.this) QUANTITY that) ,? inner:<sentence>": so that the barriers cannot rise
    "(that | whether) told:<events> (,? CONJ? <conditions>)*": that the crossing is clear
    "wherein <events>": wherein the line is on the left-hand side

  # --- What stands beside a verb
  parts:
    "(part:<part>)*": on each approach
  part:
    "<pause>? <adjunct> ~1": and on each approach
    "<pause>? condition:<conditions>": ", unless the signals are at danger"
    "<pause>? '(' (condition:<conditions> | <adjunct>) ')'": (if not already lowered)
    "<pause>? '(' <adjunct> ~3 | <pause> <adjunct>+ ')' ~3": (one near its tip
    "object:<things> ~4": alternate bands
    "(: | , | ;)? IF.if nothing in <this-provision> (MODAL.shall)? VERB.apply condition:(marker=unless (WHILE | WHEN | IF) <events>)": provided that nothing in this paragraph applies while the barriers are raised
  adjunct:
    "manner:MANNER | PADDING": automatically
    "VERBED.measure manner:MANNER.horizontally ~-2": measured horizontally
    "<place>": on each approach
    "TIMED <time>": for 3 seconds
    "<capacity>": able to work the crossing for 12 hours
    "MEASURED <extent>": 5 metres wide
    "MEASURED amount:<amount> of WHICH? ((NOUN.carriageway | NOUN.road | QUANTITY.wide) (clear | free | open | unobstructed) | (clear | unobstructed) (NOUN.carriageway | NOUN.road)) left=yes ~-3": 3 metres of the carriageway clear
    "<description> described=yes": as light as possible
    "(RELATIVE MODAL.shall? (BE | VERB.extend | VERB.stand | VERB.lie | VERB.have) | VERBING.extend | VERBING.operate) MEASURED <extent> ~-1": which shall be 2 metres wide
    "(no NOUN.part of (RELATIVE | it) (MODAL.shall (be | VERB.lie | VERB.come) | being) | none (of RELATIVE MODAL.shall be)?) MEASURED <extent> denied=yes": no part of which shall be within 2 metres of the rail
    "(IN_ORDER VERB.form | VERBING.form) forms:<things> described=yes": so as to form a footway
    "AS_IN cites:<citation>": as described in paragraph 9
    "(in | AS_IN.as_described_in) WHICH? (ADJ.following (NOUN.sequence | NOUN.order | NOUN.way | manner) | (NOUN.sequence | manner) following) heading=yes ~-1": in the following sequence
    "as follow heading=yes ~-1": as follows
    "in WHICH.this NOUN.sequence heading=yes ~-2": in that sequence
    "override:OVERRIDE cites:<citation>": notwithstanding paragraph 3
    "(VERBING.omit | without | with no) omits:(thing:(which:WHICH? (mark:ADJ)* (name:NOUN.amber_light | name:ADJ.amber | mark:ADJ.amber name:NOUN | name:NOUN.audible_warning))) (VERBING.show | being VERBED.show)? ~-5": omitting the amber lights
    "that side:<place> (being | is)? MEASURED <extent> ~-2": that on the east being 2 metres wide
    "member:MEMBER NUMBER? (((MODAL.shall ~4)? (BE | VERB.have | VERB.lie) VERBED?)? MEASURED <extent> | <place> | <description>)": one within 150 mm of its tip
    "DASH naming:<thing>": – the “lower” button
    "junk:JUNK": "?"
    "TIMED amount:<amount> astray=yes ~20": 5 seconds
    "whose quantity:QUANTITY BE MEASURED <extent> ~-1": whose depth is at least 50 mm
    "the quantity:QUANTITY of RELATIVE (BE | MODAL.shall be) MEASURED <extent> ~-1": the depth of which is at least 50 mm
    "in WHICH (ADJ.following? (NOUN.stage | NOUN.step)) heading=yes ~-2": in these stages
  place:
    "pair:(either ~1 | both ~1)? prep:PREP (,? or prep:PREP)* object:<things>": on or adjacent to each post
    "as (close | near) to object:<things> (as (is? reasonably)? (practicable | possible) ~-4)? prep=as_close_as_practicable_to": as close to the railway as practicable
    "as nearly as (possible | practicable) prep:PREP object:<things>": as nearly as possible at right angles to the road
    "as prep:PREP object:<things> as (possible | practicable)": as parallel to the railway as practicable
    "to BOUND object:<things>": to at least the same standard
    "(PREP.below | PREP.above) this is? described=yes ~-1": below this
    "PREP <deed> ~3": by the operation of a treadle
    "there ~1": there
    "MIDWAY": midway along it
    "STATE.where_they_are ~-2": where they are
    "where (it | the NOUN.road | the NOUN.carriageway) (VERB.pass over | VERB.cross) the (NOUN.crossing | NOUN.railway | NOUN.rail | NOUN.track) ~-4": where it passes over the crossing
    "before (it | they)? VERB.reach the (NOUN.crossing | NOUN.road | NOUN.carriageway) ~-3": before it reaches the crossing
    "(whichever | whatever) (WHICH NOUN.direction of travel | NOUN.direction (it | they) (BE VERBING.travel | VERB.travel))": whichever its direction of travel
    "at a QUANTITY.fast NEG (VERBING.exceed | COMPARED.more than) (the QUANTITY.fast | that) (VERBED.indicate | VERBED.show) on <things> ~-6": at a speed not exceeding the speed shown on the board
    "from the point (at which | where) WHICH NOUN.board (BE VERBED.locate | VERB.stand) ~-6": from the point at which the board is located
    "PREP POSITION": to the raised position
    "(by | for) VERBING (CONJ VERBING)* <object>? ~2": by lowering the barriers
    "for (a | an) ADJ? PERIOD ~1": for a defined time
    "after (a | an) ADJ? PERIOD of? NOUN.time? RELATIVE <modal> <verbal> <object> ~1": after a time that will have proved the train
    "(PREP.as_to | on)? how to <verbal> <object>?": as to how to use the crossing
  description:
    "as nearly? ADJ as (possible | practicable)": as light as possible
    "as nearly as (possible | practicable) ADJ": as nearly as possible horizontal
    "ADJ enough? ~5": strong enough
    "(capable | incapable) of (<things> | being? VERBED | VERBING <object>?)": capable of adjustment
    "(IN_ORDER | (likely | able) to) <adverb>* <verbal> (CONJ VERB)* <object>? ~2": to warn pedestrians
    "for <things> to <verbal> ~2": for boards to be located
    "((one | each) of which | RELATIVE (between them)? | whose NOUN | of which each | the NOUN+ whereof | (the (ADJ | NOUN) | none) of RELATIVE) (,? <conditions> ,?)? <modal>? <adverb>* <verbal> <object>? ~2": which is made up
    "NEG? VERBING <object>? ~2": facing traffic
    "VERBED ~3 | MANNER.equally_spaced": mounted
    "STATE ~6": lit
    "BOUND.at_least <place>": at least to the same standard
    "of object:<things> ~6": of standard design
    "faster | more (quickly | rapidly) | cautiously | totally | entirely | altogether": faster
    "so far as is necessary": so far as is necessary
    "LEGEND": “Stop here”
    "PREP RELATIVE <event> ~3": by which the crew can start the sequence
    "where to VERB": where to wait
    "(enough | sufficiently) <description> ~2": enough to be seen
    "IN_ORDER (verb:VERB.let | verb:VERB.permit | verb:VERB.enable) <object> (out | to? VERB <things>?) ~-2": to let it out
    "so VERBED (CONJ VERBED)? (WHEN <place>)? as (WHEN (STATE | VERBED) (CONJ? <place>)*)? to <verbal> <object>? ~-2": so constructed as when closed to fence in the railway
    "for NOUN.use (WHEN | IF | WHILE) <events> ~-3": for use when the mains fails
    "AHEAD_ED UNKNOWN ~8": galvanised

  # --- Conditions
  conditions:
    "pair:(either | both ~1)? manner:MANNER.only? one:<condition> (,? joint:CONJ.or one:(marker=when by event:(subject:(thing:(WHICH name:NOUN.signaller)) predicate:(verb=intervene))) ~-3)? (,? joint:CONJ (manner:MANNER.only | manner:MANNER.automatically | manner:MANNER.immediately | manner:MANNER.also)? one:<condition> ~-1)*": either after the train has passed or when the raise button is pressed
  condition:
    "(marker:IF | marker:WHEN | marker:WHILE | marker:UNTIL | marker:BEFORE | marker:UNLESS) ,? <events>": until the train has passed
    "(marker:IF | marker:WHEN | marker:UNLESS) ,? (within:<condition> | within:(marker=while ON_EVENT.while event:(subject:<subjects> predicate:(verb=on)))) ,? <events> ~1": if after the barriers have begun to fall one fails to come down
    "(marker:IF | marker:WHEN | marker:WHILE | marker:UNTIL | marker:BEFORE | marker:UNLESS) event:<shall-event> (,? joint:CONJ.or event:<shall-event>)* ~4": if the supply shall fail
    "(marker:WHEN.after | marker:BEFORE) event:<doing> ~2": after the barriers starting to rise
    "marker:ON_EVENT <deeds> ~1": on failure of the mains
    "marker=while ON_EVENT.while event:(subject:(thing:(WHICH? name:NOUN.sequence)) predicate:(verb=on))": during the closing sequence
    "marker=while with event:(subject:<subjects> predicate:(verb:STATE))": with the barriers lowered
    "marker=when by event:(subject:(thing:(WHICH ADJ.approaching name:NOUN.train)) predicate:(verb=approach)) ~-1": by an approaching train
    "marker=when as event:(subject:<subjects> predicate:<happens>) ~3": as a train enters the platform
    "marker=unless without event:<deed>": without the signaller’s intervention
    "marker=unless without event:(lacking:<things>) ~2": without a record
    "marker:WHEN.after event:(lapse:((a | an) ADJ? PERIOD))": after a defined time
    "marker=if should <events>": should all power be lost
    "marker=unless (except | save) event:(subject:(thing:(name=crossing)) predicate:(verb=be part:(manner:MANNER.locally)))": except under local control
    "marker:UNTIL (either | ~3) case:<case> (,? or ,? case:<case>)+ ~-2": until either the barriers rise after the train has passed, or the raise button is pressed
    "marker=when (on | upon) being event:(predicate:(verb:STATE | verb:VERBED voice=passive (part:<inner-part>)*))": on being raised
  case:
    "event:<event> (,? WHEN.after after:(event:<event>) | ,? and event:<event>)?": the barriers rise after the train has passed
    "IF event:<state> ,? (WHEN.after | UNTIL) event:<event>": if automatic raising is in use, after the train has passed
  shall-event:
    "(front:(TIMED <time>) ,?)? subject:<subjects> MODAL.shall <adverb>* predicate:<happens>": a train shall have passed
  state:
    "subject:<subjects> predicate:<happens> state=yes": automatic raising is in use
  events:
    "pair:(either ~1 | both ~1)? event:<event> (((, | ;) event:<event>)* (, | ;)? joint:CONJ that? event:<event>)*": the train has passed or the raise button is pressed
  deeds:
    "event:(<deed> | <doing> ~4) (,? joint:CONJ event:(<deed> | <doing> ~4))*": the failure of the mains or the failure of the battery
  doing:
    "subject:(thing:<thing>) pair:either? AHEAD_ING predicate:<happens> (joint:CONJ AHEAD_ING predicate:<happens>)*": a train operating a treadle
  event:
    "(front:(<place> | TIMED <time>) ,? ~2)* subject:<subjects> ,? (MODAL.should | MODAL.may ~1 | modal:MODAL.cannot not=not | would otherwise? | could)? pair:(either ~1 | both ~1)? <adverb>* (FINITE | AHEAD_ED ~4) predicate:<happens> (,? joint:CONJ predicate:(FINITE <happens> | <adverb>* verb:STATE | <adverb>* verb:VERBED voice=passive))*": the train either occupies a track circuit or operates a treadle
    "subject:<subjects> (MODAL.should | BE (VERBED.require | supposed | meant) to) predicate:(be (verb:VERBED | verb:VERBING | verb:STATE) aspect=due | verb:VERB.show aspect=due) ~-2": the red lights should be shown
    "subject:<subjects> ,? meanwhile:<condition> ,? FINITE predicate:<happens> ~1": a barrier, while lowered, is dislocated
    "subject:<subjects> BE <adverb>* either predicate:(verb:STATE) joint:CONJ.or predicate:(verb:STATE)": the barriers are either raised or lowered
    "site:<subjects> HAVE (had)? subject:<subjects> predicate:(verb:VERB.fail)": any signal has both its red lights failed
    "site:<subjects> (VERB.suffer | VERB.have) <deed>": any signal suffers a failure of both red lights
    "subject:(thing:(WHICH DEED.fail name=fault)) (BE | HAVE been) predicate:(verb:(VERBED.rectify | VERBED.clear) voice=passive)": the failure is repaired
    "subject:(thing:(name=crossing)) it BE predicate:(verb=safe safe to (do so | VERB.proceed | VERB.cross))": it is safe to do so
    "it is not the case that denies:(event:<event>)": it is not the case that the gates are shut
    "subject:(thing:(name=barrier)) the? (DEED.rise predicate:(verb=rise <taking>) | DEED.lower predicate:(verb=lower <taking>))": raising takes more than 12 seconds
    "subject:(thing:(WHICH name:NOUN.indication)) predicate:(that told:<event> <verbal> (part:<inner-part>)*)": the indication that the barriers are raised is lost
    "<deed> ~2": the arrival of the train
    "subject:<subjects> not:NEG predicate:(verb:VERBED voice=passive) ~3": the route not set
    "<deed> (MODAL.should | HAVE | DO | BE to)? <adverb>* VERB.occur (,? joint=and with with:(subject:<subjects> predicate:(verb:STATE)))? (part:<inner-part>)*": a power failure has not occurred
    "WHICH NOUN.signaller (HAVE (VERBED.have | VERBED.receive)?) subject:<subjects> predicate:(verb=be (that told:<event>)? part:(TIMED <time>))": the signaller has had no indication that the barriers are raised for 3 minutes
    "there (HAVE <adverb>* been | BE) <adverb>* <deed>": there is a power failure
    "(front:(TIMED <time>) ,?)? there (HAVE <adverb>* been | BE) <adverb>* subject:<subjects> predicate:(verb=be (part:<inner-part>)* (that told:<event>)? (part:(TIMED <time>) ~-2)?)": there is no indication that the barriers are raised
    "predicate:(verb=be part:(ADJ described=yes) (part:<inner-part>)*) ~4": open to road vehicles
    "<adverb>* predicate:(verb:STATE (part:<inner-part>)*) ~1": not already lowered
    "<adverb>* predicate:(verb:VERBED voice=passive (part:<inner-part>)* | AHEAD_ING <happens>) ~3": having started to rise
    "TIMED lasting:<amount> (HAVE)? (VERB.elapse | VERB.pass) ((and | during which | in which) <event> | without WHICH (NOUN.display | NOUN.indicator) VERBING.show subject:(thing:(name=indication which=no)) predicate:(verb=be that told:<event>) | (without | with no) (any | an)? subject:(thing:(name:NOUN.indication which=no)) predicate:(verb=be that told:<event>))": 3 minutes elapse and the barriers are not raised
    "TIMED amount:<amount> (,? (VERBED.reckon | VERBED.measure) from start:<moment> ,?)? (MODAL.may | MODAL.shall | would)? (VERB.elapse | VERB.pass) (BEFORE end:<moment> | <ends>)": less than 10 seconds would elapse between the rise of the barriers and the start of the sequence
    "subject:<subjects> (MODAL.should | MODAL.shall)? (VERB.take | BE VERBING.take | VERB.last) <too-long> predicate:(verb=take_too_long)": lowering takes an abnormally long time
    "WHICH PERIOD VERBED.take (by | for | in) subject:<subjects> BE <too-long> predicate:(verb=take_too_long)": the time taken for lowering is abnormally long
    "site:<subjects> VERB.lose subject:<subjects> predicate:(verb=fail) ~-1": any signal loses both of its red lights
    "subject:<subjects> (BE VERBED.require | MODAL.should) to? predicate:(verb:VERB.flash aspect=due) ~-2": they are required to flash
    "subject:<subjects> (HAVE been | BE) VERBED.give a ADJ.clear? NOUN.handsignal predicate:(verb=handsignal (part:<inner-part>)*) ~-3": the driver has been given a clear handsignal
  too-long:
    "(a | an)? (abnormally | unusually | unduly | excessively | too) long PERIOD?": an abnormally long time
  happens:
    "<verbal> <object>? (part:<inner-part>)* (that told:<events> ~2 | ,? SO_THAT.such_that result:<event>)?": reaches the crossing
    "<taking>": takes more than 10 seconds to rise
    "<verbal> way:<adjunct> ((,? or | /) way:<adjunct> ~-3)+": are raised by the passage of a train or by hand
  inner-part:
    "<adjunct>": at the crossing
    "STATE ~2 described=yes": where they are
    "to VERB.signify that <events> (and that <events>)? described=yes ~-3": to signify that the crossing is clear
  deed:
    "which:WHICH? (mark:ADJ)* verb:DEED (part:(prep:PREP.at object:<things>))? of subject:<subjects>": the failure of both red lights
    "WHICH.its DEED.start verb=move aspect=start": its start
    "which:WHICH? DEED.start of (WHICH? | subject:(thing:(WHICH name:NOUN)) ' s?) verb:(DEED.lower | DEED.rise) aspect=start (of subject:<subjects>)?": the start of the descent of the barriers
    "subject:(thing:(which:WHICH? (mark:ADJ)* (mark:NOUN)* name:NOUN) (' s?)?) verb:DEED": a total power failure
    "which:WHICH verb:DEED ~1 | verb:DEED ~3": such a failure
    "which:WHICH first? subject:(thing:(mark:(ADJ.red | ADJ.amber) name=light)) (verb:DEED.show | verb=show ~2)": the first red flash
    "WHICH ADJ.next subject:(thing:(name:NOUN.sequence)) verb=start": the next closing sequence
    "verb:VERBING.press subject:<subjects>": pressing the lower button

  # --- Things
  subjects:
    "(pair:(either | both) ~1 | pair:neither not=not ~1)? thing:<held> ((, thing:<held>)* ,? joint:CONJ thing:<held>)*": the barriers, the lights and the bells
  held:
    "<thing> (part:<held-part>)*": the lamps on each barrier
    "pronoun:PRONOUN (part:<held-part>)* ~1": they
    "which:WHICH mark:ADJ pronoun:one (part:<held-part>)*": the outer one
    "junk:JUNK+ ~2": "?"
  held-part:
    ",? (and ~1 | or ~4)? (<place> | <description> described=yes | MEASURED <extent> | <capacity> | pointer:(AS_IN <citation>) | junk:JUNK) ~1": on each barrier
    ",? (RELATIVE (PADDING | MANNER.also)? BE | VERBING.lie | VERBING.stand) MEASURED <extent> limit=yes ~-1": which is less than 5 metres above the road
    ",? and? prep:PREP.with object:(thing:(<thing> part:(MEASURED <extent>))) ~-1": with lenses 50 mm in diameter
    ", (in | while | when) VERBING.rise , | ,? as they VERB.rise ,?": ", in rising,"
    ",? RELATIVE condition:(marker=if event:(FINITE predicate:<happens>)) ~6": which takes more than 10 seconds to rise
    ",? condition:<conditions> , ~2": ", when lowered,"
    ",? RELATIVE <modal> <verbal> (part:<part>)* or MODAL <verbal> , described=yes": ", which shall be painted or shall be lit,"
    "condition:(marker:WHEN event:(<adverb>* predicate:(verb:STATE))) ~1": when lowered
    ",? whose quantity:QUANTITY BE MEASURED <extent> ~-1": ", whose depth is at least 50 mm"
    ",? (PREP RELATIVE) <event> (part:<place>)* ,? described=yes ~4": from which the crossing can be seen
  things:
    "pair:(either ~1 | both ~1)? thing:<thing> ((, thing:<thing>)* (,? joint:CONJ | / joint=or) thing:<thing> ~1)*": the size, colour and type
    "thing:<thing> (, thing:<thing> ~4)+": the barriers, lights, automatic and other devices
    "thing:(pronoun:PRONOUN) ~1": them
    "thing:(name:(<citation> | this PROVISION))": Schedule 2
  thing:
    "(which:WHICH <count>? | <count> | ~2) <marks> name:<name> <after>*": two electric lamps
    "(which:WHICH)? (mark:<mark>)* MEASURED part:(amount:<amount> size:SIZE?) <marks> name:<name> <after>* ~2": a 2 metre footway
    "which:WHICH? name:NOUN.underclearance (owner:<thing> | owner:(pronoun:PRONOUN)) ~1": the gap beneath it
    "(which:WHICH)? (mark:ADJ)* name:(NAME (/ NAME)? NOUN?) <after>* ~5": the Portadown line
    "which:WHICH.the name:(other NUMBER?) ~6": the other two
    "which:WHICH name:(ADJ.left-hand | ADJ.right-hand | ADJ.northern | ADJ.southern | ADJ.eastern | ADJ.western | (north | south) (east | west)) ~3": the left
  name:
    "NOUN": barrier
    "QUANTITY ~4": width
    "(ADJ.red | ADJ.amber | ADJ.white) ~4": amber
    "UNKNOWN ~8": widget
    "NOUN CODE ~2": signal CE283
  count:
    "(bound:BOUND | <negation> compared:COMPARED than)? count:COUNT bound:OR_BEYOND? (of the)?": at least two
  marks:
    "(mark:(<mark> (CONJ <mark> ~1)*) (, ~2)?)* (mark:(NOUN (' s? ~-1)?) (mark:ADJ ~3)?)*": red and white barrier
  mark:
    "ADJ": red
    "QUANTITY ~3": speed
    "class CODE": Class 1
    "UNKNOWN ~8": galvanised
    "'(' (NAME | NOUN | ADJ)+ ')' ~2": (Cortonwood side)
    "first mentioned": first-mentioned
  after:
    "of owner:(pronoun:PRONOUN | name:(<citation> | this PROVISION))": of it
    "of owner:<thing> (joint:CONJ owner:(<marks> name:<name> <after>*) | or of joint=or owner:<thing>)?": of the carriageway and footways
    "pointer:(CITED <citation> | first? (mentioned | described | referred to) (above | below) | (above | below) ~8) ~-1": mentioned in paragraph 12
    "(, one each)? diagrams:<diagrams> | '(' diagrams:<diagrams> ')'": to diagram 770
    "part:(,? each? (of | for ~6 | rated at? | VERBING.have | with) MEASURED <extent>) ~-1": of at least 5 watts
    "part:(,? each MEASURED <extent>) ~-1": each about 600 mm long
    "detail:(,? or equivalent (,? '(' <things> ')')?) ~-1": or equivalent (light emitting diodes)
    "detail:('(' <things> ')')": (light emitting diodes)
    "detail:LEGEND": “Stop”
    "detail:(thereof | of the (kind | NOUN.type) AS_IN <citation> | in reserve) ~-1": in reserve
  diagrams:
    "DIAGRAM PADDING.numbered? code:(CODE variant?) ((, | ,? joint:CONJ | ~3) code:(CODE variant?))* (PADDING.in_the_regulations | (of | in) WHICH NUMBER NOUN.regulations ~-3)?": to diagrams 770 and 773 in the Regulations
  citation:
    "PROVISION CODE ((, | CONJ | to) CODE)* (of (this PROVISION | PROVISION CODE | the NOUN.regulations) | above ~-3 | below ~-3)?": paragraphs 1 and 2 of Schedule 1

  # --- Figures
  extent:
    "reaching:<reaching>? <quantity>? amount:<amount> size:SIZE? (bound:OR_BEYOND | about:ABOUT | respectively)? (<tolerance>? <datum>? | <datum> <tolerance>)": for a distance of 12 metres beyond the edge
    "reaching:<reaching>? WHICH? quantity:QUANTITY relation:RELATION datum:<thing> of amount:<amount> ~-2": at an angle to the vertical of 5 degrees
    "reaching:<reaching>? amount:(<negation>? compared:COMPARED (at any point)? (relation:RELATION datum:<thing>) than <figure>)": no closer to the rail than 2 metres
    "(over | for | within | in) the last amount:<amount> (of WHICH NOUN.approach datum:(name=crossing) relation=before | <datum>) onset=yes ~-2": over the last 200 metres before the crossing
    "between a point amount:<amount> <datum> and the NOUN.crossing PADDING? onset=yes ~-2": between a point 400 metres before the crossing and the crossing
    "from a point amount:<amount> <datum> onset=yes ~-2": from a point 600 metres before the crossing
    "reaching:<reaching>? a about:nominal quantity:QUANTITY of amount:<amount> ~-2": of a nominal length of 500 mm
    "VERBED.space? at SIZE.apart of? amount:<amount> size=apart ~-2": at intervals not exceeding 4 metres
    "distant amount:<amount> <datum> | amount:<amount> distant <datum>": distant 3 metres from the signal
  reaching:
    "(IN_ORDER be)? (to | as far as)? a (point | position) (RELATIVE (BE | VERB.lie))?": to a point
    "(for | by | at | to | of | with | over | in | through) ~1": at
    "IN_ORDER be": so located as to be
  quantity:
    "WHICH? (extreme:EXTREME | about:ABOUT | about:approximate | ADJ.clear)? quantity:QUANTITY of? ~-2": a minimum width of
  datum:
    "(, | ,? VERBED.measure MANNER.horizontally? ,?)? relation:RELATION datum:(<thing> (on the mark:(ADJ.left-hand | ADJ.right-hand) ~-1)?)": above the road surface
    "with the datum:(name:NOUN.horizontal) relation=from": with the horizontal
  time:
    "(after | in)? amount:<amount> (later | thereafter | afterward | after that | after this) later=yes": 4 to 6 seconds later
    "(after | at | in | on the expiry of)? amount:<amount> (,? (VERBED.reckon | VERBED.measure))? (WHEN.after | of | from) start:<moment>": 5 seconds after the red lights show
    "UNTIL amount:<amount> (HAVE (VERBED.elapse | VERBED.pass) ~-4)? (WHEN.after | from | since) start:<moment> until=yes ~-1": until 27 seconds after the amber lights show
    "for? amount:<amount> BEFORE end:<moment>": 4 seconds before the train arrives
    "(for | VERBING.last for?) amount:<amount> <ends>? lasting=yes": for 3 seconds
    "after amount:<amount> (HAVE VERBED.elapse)? later=yes": after 5 seconds
    "(in | over) amount:<amount> | amount:(within bound=at_most (a travel? PERIOD of | a further)? about:ABOUT? <figure>) ~1": within 10 seconds
  capacity:
    "(<able> | (RELATIVE BE)? (good | adequate | sufficient | enough) | with (sufficient | enough)? capacity) for amount:<amount> (' s?)? of? ((ADJ.normal | ADJ.ordinary)? (working | NOUN.operation | NOUN.use | NOUN.service) bound:OR_BEYOND? | ~2) worked:(thing:(name=crossing)) capacity=yes ~-4": good for 12 hours’ normal working
    "<able> worked:<things> (in operation | at work | operating | working | running)? (,? <unaided> ,?)? (for | during) amount:<amount> capacity=yes ~-6": of sufficient capacity to operate the crossing for 12 hours
    "(with | VERBING.have | of) (a | an) (endurance | NOUN.capacity) (of | for | equal to) amount:<amount> ((' s?)? of? ADJ.normal? (working | NOUN.operation))? worked:(thing:(name=crossing)) capacity=yes ~-6": with an endurance of 12 hours
    "from RELATIVE worked:<things> MODAL.may be (VERBED.operate | VERBED.supply | VERBED.power) (,? <unaided> ,?)? for amount:<amount> capacity=yes ~-6": from which the equipment can be run for 12 hours
  able:
    "(RELATIVE (BE | HAVE)? | VERBING.have | VERBING.keep | with | of)? ((a | the)? (sufficient | enough | adequate)? (capacity | charge) (sufficient | enough)? | sufficient | able | adequate | enough) PADDING? (, <unaided> ,)? to <work>": with enough capacity to run
    "(RELATIVE BE)? capable of <work>": capable of operating
    "RELATIVE MODAL (be able to)? <work>": that can work
  unaided:
    "MANNER.unaided | MANNER.without_recharging | MANNER.without_being_recharged | MANNER.independently of <things>": without recharging
  work:
    "VERB.operate | VERB.power | VERB.supply | VERB.sustain | VERB.light | VERB.keep": operate
  amount:
    "<span-of>? <bounded>": a period of about 3 minutes
  span-of:
    "WHICH? (extreme:EXTREME | further | additional | continuous | travel)? PERIOD of": a minimum period of
    "(a | an) (further | additional)? PERIOD ~1": a time
    "a further | another | an additional": a further
  bounded:
    "(about:ABOUT | a about:nominal)? (further | a further | the first)? <figure> (bound:OR_BEYOND | about:ABOUT)?": about 3 seconds
    "<limit> <figure> (nominal ~-2)?": not less than 5 metres
    "<limit> (a PERIOD of | a further | about:ABOUT) <figure> ~1": within a period of 10 seconds
    "first:(<limit> <figure-or-number> size:SIZE?) ,? (CONJ.and second:(<limit> <figure>) ,? | CONJ.or second:(<negation>? compared:COMPARED than <figure> carried=yes))": not less than 4 nor more than 10 seconds
    "about:ABOUT? (between | from | in the range of?)? about:ABOUT? low:<figure-or-number> (to | DASH | until) about:ABOUT? high:<figure> about:ABOUT?": 4 to 6 seconds
    "about:ABOUT? between about:ABOUT? low:<figure-or-number> and about:ABOUT? high:<figure> about:ABOUT? ~-1": between 5 and 10 degrees
  limit:
    "<negation>? (bound:BOUND | within bound=at_most | compared:COMPARED than | extreme:EXTREME ~2)": no more than
  negation:
    "not:NEG | not:no": "no"
  figure-or-number:
    "<figure>": 4 seconds
    "number:NUMBER ('(' again:NUMBER ')')?": "4"
  figure:
    "(minus sign=minus | plus)? number:NUMBER ('(' again:NUMBER ')')? DASH? unit:UNIT ('(' LEGEND ')')? (and a (half fraction=0.5 | quarter fraction=0.25) | (, | and ~8 | .)? lesser:(number:NUMBER unit:UNIT))? ('(' equal:<bounded> ')')? <tolerance>?": 12 hours, 30 minutes
    "number:NUMBER (kilometre unit=km/h | mile unit=mph | km unit=km/h) '(' equal:(number:NUMBER (mile unit=mph | (kilometre | km) unit=km/h)) ')' (per | an) hour ~-4": 8 kilometres (5 miles) per hour
    "number:NUMBER TOLERANCE tolerance:<figure>": 3 ± 0.5 seconds
    "clock:CLOCK": 11.30 p.m.
  tolerance:
    ",? TOLERANCE tolerance:<figure> (either way)? | '(' TOLERANCE tolerance:<figure> ')'": plus or minus 10 per cent

  # --- What a list's lead-in hands down, and a sentence of which nothing else can be made
  lead-in:
    "(front:<front> ,?)* (subject:<subjects> <modal>?)? leads:… ~2": when a train operates a treadle …
    "duty:<duty> (link:<link> duty:<later-duty>)* (,? MANNER.then)? leads:…": the sequence shall be as follows …
    "(this PROVISION | <citation>) VERB.apply front:(condition:<conditions>) leads:… ~-3": this paragraph applies if all power is lost …
    "(front:<front> ,?)* <points-to-table> (front:(,? condition:<conditions>))? leads:'¶' | junk:((JUNK | MODAL)+) leads:'¶' ~-30": when a train approaches, the following limits shall be observed ¶
    "(WHICH? DEED.fail | NOUN.fault) MODAL.shall be VERBED.deal with as follow leads:… ~-6": failures shall be dealt with as follows …
  points-to-table:
    "<tabled> MODAL.shall (VERB.apply | be (VERBED.observe | VERBED.meet | VERBED.comply with | VERBED.keep | VERBED.maintain)) (at the NOUN.crossing)?": the following limits shall be observed
    "<tabled> (MODAL.shall be | BE) (as follow | (those | as)? <in-table>)": the timings shall be as set out in the table below
    "WHICH (NOUN.crossing | NOUN.equipment | NOUN.sequence | NOUN.railway_undertaking | NOUN.operator) MODAL.shall (VERB.observe | VERB.meet | VERB.have | VERB.comply with | conform to | VERB.keep to | VERB.operate (to | within)) <tabled>": the crossing shall comply with the limits in the following table
    "WHICH? ADJ.following? NOUN.traffic_sign <in-table>? MODAL.shall be VERBED.provide (as follow | as? <in-table>)?": signs shall be provided as shown in the following table
  tabled:
    "WHICH? ADJ.following? <figures> ((, | CONJ.and) <figures>)* ((of | at | for) the (NOUN.crossing | NOUN.equipment | NOUN.sequence))? <in-table>?": the times and dimensions in the table
  figures:
    "limit | timing | PERIOD | NOUN.dimension | measurement | value | figure | distance | NOUN.requirement | NOUN.size": timings
  in-table:
    "(CITED | (VERBED.show | VERBED.give | stated)? in) WHICH? ADJ.following? table CODE? (below | RELATIVE VERB.follow)? | (VERBED.show | VERBED.give | set out | stated | specified) below": shown in Table 1
  fragment:
    "MEASURED <extent> | TIMED amount:<amount>": some 5 metres
