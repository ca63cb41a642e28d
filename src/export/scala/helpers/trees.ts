/** The steps that search or build values of any depth. Their functions get the key of a value, or null. */
export const TREE_HELPERS = String.raw`
/** Changes the values for which the condition holds, the inner ones first. */
def changeAnywhere[A <: JsValue](condition: JsValue => Reads[Boolean])(
    change: JsValue => Reads[A]
): Reads[JsValue] = {
  def visit(key: JsValue, json: JsValue): JsResult[JsValue] =
    editChildren(json)((node, child) => visit(keyOrNull(node), child).map(Some(_))).flatMap { inner =>
      if (condition(key).reads(inner).getOrElse(false)) change(key).reads(inner) else JsSuccess(inner)
    }
  forgetPath(Reads(visit(JsNull, _)))
}

/** Removes the values for which the condition holds, the inner ones first. The outermost value stays. */
def removeAnywhere(condition: JsValue => Reads[Boolean]): Reads[JsValue] = {
  def visit(json: JsValue): JsValue = withChildren(json, namedChildren(json).flatMap { case (node, child) =>
    Some(visit(child)).filterNot(condition(keyOrNull(node)).reads(_).getOrElse(false)).map(node -> _)
  })
  Reads.of[JsValue].map(visit)
}

/** Lists the values for which the condition holds, each before those inside it, and reads them. */
def listAnywhere[A <: JsValue](condition: JsValue => Reads[Boolean])(
    reads: JsValue => Reads[A]
): Reads[JsArray] = {
  def visit(key: JsValue, json: JsValue): Seq[JsResult[A]] = {
    val inside = namedChildren(json).flatMap { case (node, child) => visit(keyOrNull(node), child) }
    if (condition(key).reads(json).getOrElse(false)) reads(key).reads(json) +: inside else inside
  }
  Reads.of[JsValue].map(visit(JsNull, _)).flatMapResult(all => gather(all, all.indices.map(__ \ _)).map(JsArray(_)))
}

def keyOrNull(node: PathNode): JsValue = node match {
  case KeyPathNode(key) => JsString(key)
  case _                => JsNull
}

/** Nests each record under the one that it names as its parent, and gives those that have none in the list. */
def buildTree(
    idOf: Int => Reads[Option[Seq[String]]],
    parentOf: Int => Reads[Option[Seq[String]]],
    children: String
): Reads[JsArray] = Reads { json =>
  val positions = mutable.Map.empty[Seq[String], Int]
  def node(i: Int) = both(Reads.of[JsObject], both(idOf(i), parentOf(i))).flatMap { case (record, (id, parent)) =>
    Reads[(JsObject, Option[Seq[String]])] { _ =>
      if (record.keys(children)) JsError(JsonValidationError("error.key.collision", children))
      else if (id.exists(positions.getOrElseUpdate(_, i) != i)) JsError("error.tree.id")
      else JsSuccess((record, parent))
    }
  }
  eachItemWithIndex(node).reads(json).map(_.toVector).flatMap { nodes =>
    val below = nodes.indices.groupBy(i => nodes(i)._2.flatMap(positions.get))
    val reached = mutable.Set.empty[Int]
    def under(parent: Option[Int]): JsArray = JsArray(below.getOrElse(parent, Vector.empty).map { i =>
      reached += i
      nodes(i)._1 + (children -> under(Some(i)))
    })
    val tree = under(None)
    nodes.indices.find(!reached(_)).fold[JsResult[JsArray]](JsSuccess(tree))(i => JsError(__ \ i, "error.tree.cycle"))
  }
}
`;
