package dev.luxsteer.feed;

import static dev.luxsteer.optics.User.facingUp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.luxsteer.config.Config;
import dev.luxsteer.optics.User;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MappedFeedTest {
  private static FeedFixture json(String keys) {
    return FeedFixture.exact("format: json, topic: at/+, " + keys);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          fields: {x: /0, y: /1}               ! [2.5,3.5,0.9]
          fields: {x: /0, y: /1}               ! [[2.5,3.5]]
          fields: {x: /0, y: /1}               ! 2.5,3.5,0.9
          fields: {x: /0, y: /1}               ! 2,5;3,5
          fields: {x: /1, y: /2, id: /0}       ! t  2.5 3.5
          fields: {list: /tags, x: /x, y: /y}  ! {'tags':{'count':1,'t':{'x':2.5,'y':3.5}}}
          fields: {list: '', x: /0, y: /1}     ! {'t':[2.5,3.5]}
          fields: {list: /tag, x: /x, y: /y}   ! {'tag':{'x':2.5,'y':3.5,'meta':{}}}
          fields: {list: /o, id: /0, x: /1, y: /2} ! {'o':['t|2.5|3.5']}
          fields: {list: /o, x: /0, y: /1}     ! {'o':{'t':'2.5 3.5'}}
          fields: {list: /o, x: /0, y: /1}     ! {'o':'2.5;3.5'}
          fields: {list: /o, id: /tag, x: /x, y: /y, z: /z} ! {'tag':'t','z':3,'o':[{'x':2.5,'y':3.5}]}
          fields: {x: /x, y: /y}, pattern: 'y=(?P<y>\\S+) x=(?<x>\\S+)' ! #POS y=3,5 x=2.5 q=9
          fields: {list: /raw, x: /x, y: /y}, pattern: '\\((?P<x>.*)/(?P<y>.*)\\)' ! {'raw':'at (2.5/3.5)'}
          fields: {x: [/l, /r], y: /b}, transform: {scale: [10, 7]} ! {'l':0.125,'r':0.375,'b':0.5}
          """)
  void everyShapeGivesTheSameUser(String keys, String payload) {
    var feed = json(keys);
    feed.send("at/t", payload);
    assertThat(feed.users()).containsExactly(facingUp("t", 2.5, 3.5, 0.85));
    assertThat(feed.drops()).isEmpty();
  }

  @Test
  void peopleWithoutIdsKeepTheirNamesInAnyOrderAndLeaveWithTheList() {
    var feed = json("fields: {x: /x, y: /y}");
    feed.send("at/r", "[{'x':1,'y':1},{'x':5,'y':5}]");
    feed.send("at/r", "[{'x':5.1,'y':5},{'x':1.1,'y':1}]");
    assertThat(feed.users())
        .containsExactly(facingUp("r", 1.1, 1, 0.85), facingUp("r#2", 5.1, 5, 0.85));
    feed.send("at/r", "{'uptime':5}");
    assertThat(feed.users()).hasSize(2);
    feed.send("at/r", "[{'x':5.2,'y':5}]");
    assertThat(feed.users()).containsExactly(facingUp("r#2", 5.2, 5, 0.85));
    feed.send("at/r", "[]");
    assertThat(feed.users()).isEmpty();
  }

  @Test
  void aBatchOfOneTagsFixesIsOneUser() {
    var feed = json("fields: {x: /x, y: /y, time: /t}");
    feed.send("at/t", "[{'x':1,'y':1,'t':100},{'x':2,'y':1,'t':101}]");
    assertThat(feed.users()).containsExactly(facingUp("t", 2, 1, 0.85));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nan", "None", "0"})
  void theExampleRadarFollowsItsTargetsUntilTheirSlotsAreEmpty(String empty) {
    var feed = new FeedFixture(Config.load(Path.of("config/feeds-ld2450.yaml")));
    feed.send("radar/sensor/target_1_x/state", "-500");
    feed.send("radar/sensor/target_count/state", "1");
    assertThat(feed.after(1).users()).isEmpty();
    feed.send("radar/sensor/target_1_y/state", "2500");
    assertThat(feed.after(0.15).places()).containsExactly(facingUp("target_1", 4.5, 2.5, 0.85));
    feed.after(1).send("radar/sensor/target_1_y/state", "4500");
    assertThat(feed.after(0.15).places()).containsExactly(facingUp("target_1", 4.5, 4.5, 0.85));
    feed.after(1).send("radar/sensor/target_1_x/state", empty);
    feed.send("radar/sensor/target_1_y/state", empty);
    assertThat(feed.after(0.05).users()).isEmpty();
  }

  @Test
  void anErrorIsInTheFeedsUnitsUnlessItsFieldSaysMetres() {
    for (String field : List.of("error: /mm", "error_m: /m")) {
      var feed = json("units: mm, fields: {x: /x, y: /y, " + field + "}");
      feed.send("at/t", "{'x':3000,'y':3000,'mm':120,'m':0.12}");
      assertThat(feed.users().get(0).errorM()).isCloseTo(0.12, within(1e-12));
    }
  }

  @Test
  void aPointerThatNeverFindsAnythingIsPointedOut() {
    var feed = json("fields: {x: /x, y: /y, z: /hieght}");
    for (int i = 0; i < 20; i++) {
      feed.after(1).send("at/t", "{'x':1,'y':1,'height':1}");
    }
    assertThat(feed.status().lastProblem()).startsWith("fields.z has had no effect");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gone", "require"})
  void soIsThatOfACondition(String key) {
    var feed = json("fields: {x: /x, y: /y}, " + key + ": [{field: /stat, is: lost}]");
    for (int i = 0; i < 10; i++) {
      feed.after(1).send("at/t", "{'x':1,'y':1,'state':'ok'}");
    }

    assertThat(feed.status().lastProblem())
        .startsWith("the field '/stat' of " + key + " has found nothing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{'on':false}", "{'on':false,'l':[]}", "{'on':false,'l':[{'id':1,'x':1,'y':1}]}"})
  void aStateBesideTheListEmptiesThatTopicAlone(String payload) {
    var feed = json("fields: {list: /l, id: /id, x: /x, y: /y}, gone: [{field: /on, is: false}]");
    feed.send("at/a", "{'on':true,'l':[{'id':1,'x':1,'y':1}]}");
    feed.send("at/b", "{'on':true,'l':[{'id':2,'x':5,'y':5}]}");

    feed.send("at/a", payload);

    assertThat(feed.users()).extracting(User::id).containsExactly("2");
    assertThat(feed.drops()).isEmpty();
  }

  @Test
  void someoneLeavesWithTheLastCompleteListThatHadThem() {
    var feed = json("complete: true, fields: {id: /id, x: /x, y: /y}");
    feed.send("at/a", "[{'id':1,'x':1,'y':1},{'id':2,'x':5,'y':5}]");
    feed.send("at/b", "[{'id':2,'x':5,'y':5}]");

    feed.send("at/a", "{'uptime':5}");
    assertThat(feed.users()).hasSize(2);
    feed.send("at/a", "[]");
    assertThat(feed.users()).extracting(User::id).containsExactly("2");
    feed.send("at/b", "[]");
    assertThat(feed.users()).isEmpty();
  }

  @Test
  void aMemberThatSomeEntryHasIsNotLookedForBesideTheList() {
    var feed = json("fields: {list: /l, id: /id, x: /x, y: /y}");
    feed.send("at/a", "{'id':77,'l':[{'id':1,'x':1,'y':1},{'x':5,'y':5}]}");

    assertThat(feed.users()).extracting(User::id).containsExactly("1");
  }

  @Test
  void aStateBesideAListThatIsNotCompleteEndsThoseOfEarlierListsToo() {
    var feed = json("fields: {list: /l, id: /id, x: /x, y: /y}, gone: [{field: /on, is: false}]");
    feed.send("at/a", "{'on':true,'l':[{'id':1,'x':1,'y':1}]}");
    feed.send("at/a", "{'on':true,'l':[{'id':2,'x':5,'y':5}]}");
    assertThat(feed.users()).hasSize(2);

    feed.send("at/a", "{'on':false,'l':[{'id':2,'x':5,'y':5}]}");
    assertThat(feed.users()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'l':null}", "{}"})
  void someoneWhoIsListedWithoutAFixStaysUntilTheListIsEmpty(String empty) {
    var feed = json("complete: true, omits_zeros: true, fields: {list: /l, id: /id, x: /x, y: /y}");
    feed.send("at/a", "{'l':[{'id':1,'x':1,'y':1}]}");
    feed.send("at/a", "{'l':[{'id':1,'x':null,'y':1}]}");
    assertThat(feed.users()).hasSize(1);

    feed.send("at/a", empty);
    assertThat(feed.users()).isEmpty();
  }

  @Test
  void someoneOnARadarsCentreLineIsFollowed() {
    var feed = json("axis_suffixes: {x: _x, y: _y}, zero_is_gone: true");
    feed.send("at/t_x", "0");
    for (int y = 1; y < 4; y++) {
      feed.after(1).send("at/t_y", "" + y);
      assertThat(feed.after(0.15).users()).containsExactly(facingUp("t", 0, y, 0.85));
    }
  }

  @Test
  void oneTagThatTwoGatewaysHearGetsNoWarning() {
    var feed = json("fields: {id: /id, x: /x, y: /y}");
    feed.send("at/a", "{'id':1,'x':1,'y':1}");
    feed.after(0.1).send("at/b", "{'id':1,'x':1.3,'y':1}");

    assertThat(feed.status().lastProblem()).isEmpty();
  }

  @Test
  void noHalfOldFixIsServedHoweverLateTheSecondZeroComes() {
    var feed = json("axis_suffixes: {x: _x, y: _y}, zero_is_gone: true");
    feed.send("at/t_x", "1");
    feed.send("at/t_y", "1");
    feed.after(1).send("at/t_x", "3");
    assertThat(feed.after(0.1).users()).containsExactly(facingUp("t", 1, 1, 0.85));
    feed.send("at/t_y", "3");
    assertThat(feed.users()).containsExactly(facingUp("t", 3, 3, 0.85));

    feed.after(1).send("at/t_x", "0");
    assertThat(feed.after(0.9).users()).containsExactly(facingUp("t", 3, 3, 0.85));
    feed.send("at/t_y", "0");
    assertThat(feed.after(0.05).users()).isEmpty();
  }

  @Test
  void twoPeopleWhoseSlotsAreSwappedBothStayServed() {
    var feed =
        new FeedFixture("feeds: [{format: json, topic: at/+, axis_suffixes: {x: _x, y: _y}}]");
    for (int frame = 0; frame < 40; frame++) {
      for (String axis : List.of("a_x", "a_y", "b_x", "b_y")) {
        feed.after(0.01).send("at/" + axis, axis.startsWith("a") == frame < 30 ? "1" : "5");
        if (frame > 1) {
          assertThat(feed.users())
              .extracting(user -> user.position().x())
              .containsExactlyInAnyOrder(1.0, 5.0);
        }
      }
      feed.after(0.06).users();
    }
  }

  @Test
  void aPatternThatWouldBacktrackForAgesJustFindsNothing() {
    var feed = json("fields: {x: /x, y: /y}, pattern: '^(?P<x>(a+)+)(?P<y>b)'");
    feed.send("at/t", "a".repeat(16_384));
    feed.send("at/t", "a".repeat(16_385));

    assertThat(feed.drops()).isEqualTo(Map.of("malformed", 1L, "too_large", 1L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "x=(.*)                       ! has no named group",
        "(?P<x>.)(?=y)                ! is not in RE2's syntax",
        "((?P<x>a{1000}){1000}){1000} ! repeat its groups 100 times"
      })
  void aBadPatternIsRefusedWithItsCause(String pattern, String cause) {
    assertThatThrownBy(() -> json("fields: {x: /x, y: /y}, pattern: '" + pattern + "'"))
        .hasMessageContainingAll("feeds[0].pattern", cause);
  }
}
