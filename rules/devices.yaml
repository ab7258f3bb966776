# The devices that a requirement can call for, most particular first. `words` is the device's own term; `context` is its requirement, and `sentence` all of its sentence.
devices:
  - {id: cattle guard, words: CATTLE_GUARD, example: Cattle guards shall be provided.}
  - {id: barrier lamp, words: BARRIER_LAMP|LAMP|RED_LIGHT, context: BARRIER|BARRIER_LAMP !ROAD_SIGNAL !DRIVER_LIGHT, example: Two lamps shall be fitted to each barrier.}
  - {id: barrier skirt, words: SKIRT, example: Skirts shall be fitted.}
  - {id: reflecting strip, words: BAND, context: REFLECTIVE, example: A reflective strip shall be fitted.}
  - {id: machine screening, words: GUARD, context: BARRIER_MACHINE|EQUIPMENT|moving, example: Screening shall be provided for each barrier machine.}
  - {id: barrier, words: BARRIER, example: A barrier shall be pivoted on each approach.}
  - {id: driver's light, words: DRIVER_LIGHT|LAMP, context: DRIVER_LIGHT, example: A lamp showing a white light shall be provided.}
  - {id: driver's light, words: RAIL_SIGNAL|SIGNAL|LAMP, context: "!protecting !ROAD_SIGNAL", sentence: DRIVER_LIGHT !ROAD_SIGNAL, example: A railway signal shall be provided and shall show a white light.}
  - {id: miniature stop light, words: MINIATURE|GREEN_LIGHT, example: Miniature stop lights shall be provided.}
  - {id: protecting signal, words: RAIL_SIGNAL, example: Protecting signals shall be provided.}
  - {id: traffic light signal, words: ROAD_SIGNAL|RED_LIGHT|AMBER|SIGNAL, example: A traffic light signal shall be provided.}
  - {id: audible warning, words: AUDIBLE, example: A bell shall be provided.}
  - {id: pedestrian line, words: PEDESTRIAN_LINE, example: A pedestrian stop line shall be laid.}
  - {id: stop line, words: STOP_LINE, example: A stop line shall be laid.}
  - {id: edge marking, words: EDGE_LINE, example: Edge lines shall be laid.}
  - {id: centre marking, words: CENTRE_LINE, example: The centre line shall be marked.}
  - {id: warning arrow, words: ARROW, example: Two arrows shall be laid.}
  - {id: road stud, words: STUD, example: Studs shall be laid.}
  - {id: road marking, words: MARKING, example: A yellow box shall be painted.}
  - {id: gate target, words: target, sentence: GATE, example: Each gate shall carry a red target.}
  - {id: notice, words: notice, context: "!diagram", example: A notice shall be provided.}
  - {id: railway board, words: BOARD, example: A whistle board shall be erected.}
  - {id: traffic sign, words: SIGN, example: A sign shall be erected.}
  - {id: telephone, words: TELEPHONE, example: A telephone shall be provided.}
  - {id: power supply, words: POWER|STANDBY, example: Two power supplies shall be provided.}
  - {id: CCTV camera, words: CAMERA, example: A camera shall be provided.}
  - {id: viewing monitor, words: PICTURE, example: A viewing monitor shall be provided.}
  - {id: obstacle detector, words: DETECTOR, example: An obstacle detector shall be installed.}
  - {id: push-button, words: BUTTON, example: Push-buttons shall be provided.}
  - {id: alarm, words: ALARM, example: An alarm shall be provided.}
  - {id: indicator, words: INDICATOR, example: Indicators shall be provided.}
  - {id: local control, words: LOCAL_CONTROL, example: A local control unit shall be provided.}
  - {id: train detection, words: TRAIN_DETECTOR, example: Treadles shall be installed.}
  - {id: lighting, words: LIGHTING, example: Lighting shall be provided.}
  - {id: event recorder, words: LOGGER, example: A data logger shall be installed.}
  - {id: gate, words: GATE, example: A gate shall be hung on each side.}
  - {id: fence, words: FENCE, example: Fencing shall be erected.}
  - {id: lamp, words: LAMP, example: A lamp shall be mounted on each gate.}

# Diagrams of the Traffic Signs Regulations. `was` is the number under the 1979 Regulations, inferred from the job that
# the sign does in the Orders: no official table is known. `device` is what the diagram is a picture of.
diagrams:
  "3014": {means: amber and twin red signal, device: traffic light signal}
  "770": {means: crossing with gates or barriers ahead, device: traffic sign}
  "773": {means: light signals ahead, device: traffic sign}
  "774": {was: "542", device: traffic sign}
  "775": {was: "863", device: traffic sign}
  "777": {was: "862", device: traffic sign}
  "784": {was: "649.2", device: traffic sign}
  "786": {means: where to wait while telephoning, device: traffic sign}
  "787": {means: telephone, was: "854", device: traffic sign}
  "1001": {means: vehicle stop line, device: stop line}
  "1003.2": {means: pedestrian stop line, device: pedestrian line}
  "1004": {means: warning centre line, device: centre marking}
  "1012.1": {means: edge of carriageway, was: "1011", device: edge marking}
  "1013.1": {means: double centre line, device: centre marking}
  "1013.1A": {means: double continuous centre line, device: centre marking}
  "1013.1D": {means: continuous line with a broken one on its right, device: centre marking}
  "1014": {means: warning arrow, device: warning arrow}
