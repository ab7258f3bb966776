# The built-in scenarios. docs/controller.md describes the format.
- name: normal
  about: One train, and nothing goes wrong.
  steps: [{at: 10, do: train}]
- name: second-train
  about: A second train strikes in before the first arrives.
  steps: [{at: 10, do: train}, {at: 25, do: train}]
- name: following-train
  about: A second train strikes in a few seconds after the first has passed.
  needs: [automatic]
  steps: [{at: 10, do: train}, {at: 49, do: train}]
- name: two-closures
  about: Two trains, far enough apart for the road to open between them.
  needs: [barriers]
  steps: [{at: 10, do: train}, {when: rising, after: 14, do: train}]
- name: train-as-barriers-rise
  about: Another train is detected just as the barriers start to rise.
  needs: [barriers]
  steps: [{at: 10, do: train}, {when: rising, after: 0.5, do: train}]
- name: red-failure
  about: Both red lights of one signal fail just after they start.
  steps: [{at: 10, do: train}, {when: red, after: 0.5, do: fail red lamps}, {at: 320, do: restore red lamps}]
- name: red-failure-while-lowering
  about: Both red lights of one signal fail after the barriers have started down.
  needs: [barriers]
  steps: [{at: 10, do: train}, {when: lowering, after: 1, do: fail red lamps}, {at: 120, do: restore red lamps}]
- name: red-side-failure
  about: Every red light facing one way fails.
  steps: [{at: 10, do: train}, {when: red, after: 0.5, do: fail red side}, {at: 120, do: restore red side}]
- name: mains-failure
  about: The main supply fails, and a train comes while the standby supply is working.
  steps: [{at: 5, do: fail mains}, {at: 10, do: train}, {at: 120, do: restore mains}]
- name: standby-exhausted
  about: The main supply stays off until the standby supply runs out.
  needs: [standby]
  steps: [{at: 5, do: fail mains}]
- name: power-failure
  about: All power fails while the road is open.
  steps: [{at: 5, do: fail power}, {at: 60, do: restore power}]
- name: stuck-up
  about: A barrier jams on its way down, and is freed after the train has gone.
  needs: [barriers]
  steps: [{at: 10, do: train}, {when: lowering, after: 2, do: jam barriers}, {at: 120, do: restore barriers}]
- name: stuck-down
  about: A barrier will not rise.
  needs: [barriers]
  steps: [{at: 10, do: train}, {when: closed, after: 1, do: jam barriers}, {at: 400, do: restore barriers}, {at: 410, do: press raise}]
- name: slow-rise
  about: The barriers take six times as long to rise.
  needs: [barriers]
  steps: [{at: 10, do: train}, {when: closed, after: 1, do: slow barriers}, {at: 150, do: restore barriers}, {at: 160, do: press raise}]
- name: dislocated-barrier
  about: A lowered barrier is knocked out of line.
  needs: [full]
  steps: [{at: 10, do: train}, {when: closed, after: 1, do: dislocate barrier}, {at: 120, do: refit barrier}]
- name: local-control
  about: The crossing is closed and opened from its own control unit.
  needs: [local control]
  steps: [{at: 10, do: press local lower}, {when: closed, after: 20, do: press local raise}]
- name: local-control-after-red-failure
  about: With a pair of red lights out, the barriers are lowered from the local control unit.
  needs: [local control, full]
  steps: [{at: 5, do: fail red lamps}, {at: 10, do: press lower}, {at: 40, do: press local lower}, {at: 90, do: restore red lamps}, {at: 100, do: press local raise}]
- name: manual-working
  about: The signaller lowers and raises the barriers with the buttons.
  needs: [manual raising]
  steps: [{at: 1, do: switch off automatic raising}, {at: 10, do: press lower}, {when: closed, after: 2, do: train}]
- name: automatic-raising
  about: With automatic raising switched on, the barriers rise once the train has passed.
  needs: [manual raising, automatic raising]
  steps: [{at: 1, do: switch on automatic raising}, {at: 10, do: press lower}, {when: closed, after: 2, do: train}]
- name: no-train
  about: The signaller lowers the barriers, and raises them again with no train having come.
  needs: [full]
  steps: [{at: 10, do: press lower}, {when: closed, after: 10, do: press raise}]
- name: stop-button
  about: The signaller stops the barriers on their way down, and then lets them go on.
  needs: [full]
  steps: [{at: 10, do: press lower}, {when: lowering, after: 2, do: press stop}, {when: stopped, after: 5, do: press lower}, {when: closed, after: 2, do: train}]
- name: early-presses
  about: The signaller presses “crossing clear” too soon, and “raise” while the signal is clear.
  needs: [full]
  steps: [{at: 10, do: train}, {when: lowering, after: 1, do: press crossing clear}, {when: closed, after: 4, do: press raise}]
- name: overrun
  about: A train passes a protecting signal at danger while the road is open.
  needs: [full]
  steps: [{at: 10, do: train overruns}]
- name: platform-start
  about: A train enters the platform, and the signaller completes the closure.
  needs: [platform start]
  steps: [{at: 10, do: train enters platform}, {at: 35, do: press lower}, {when: closed, after: 2, do: train}]
- name: platform-time-out
  about: A train enters the platform, and nobody completes the closure.
  needs: [platform start]
  steps: [{at: 10, do: train enters platform}]
- name: no-route
  about: A train starts the lights with no route set, and the barriers wait for the signaller.
  needs: [route control]
  steps: [{at: 1, do: cancel route}, {at: 10, do: train}, {at: 50, do: press lower}]
- name: automatic-lower-off
  about: A train starts the lights with automatic lower switched off, and the barriers wait for the signaller.
  needs: [route control]
  steps: [{at: 1, do: switch off automatic lower}, {at: 10, do: train}, {at: 50, do: press lower}]
- name: obstacle
  about: Something is on the crossing as the barriers fall, and later moves off.
  needs: [obstacle detection]
  steps: [{at: 10, do: train}, {when: lowering, after: 1, do: place obstacle}, {at: 90, do: remove obstacle}]
- name: no-train-comes
  about: A train strikes in, stands short of the crossing for twenty minutes, and sets back.
  needs: [automatic]
  steps: [{at: 10, do: train strikes in and waits}, {at: 1210, do: train sets back}]
- name: slow-fall
  about: The barriers take six times as long to fall.
  needs: [barriers]
  steps: [{at: 5, do: slow barriers}, {at: 10, do: train}, {at: 200, do: restore barriers}, {at: 210, do: press raise}]
- name: day-and-night
  about: One train just after noon, and one just after two in the morning.
  needs: [quiet hours]
  steps: [{at: 10, do: train}, {at: 50410, do: train}]
